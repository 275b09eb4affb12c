function [X, Y, U, V] = pencil_vectors(pencil, values, X, info, copies)
%PENCIL_VECTORS Right and left eigenvectors of a pencil in one parameter: copies(j) for values(:, j).
%   X and info are those of solve_pencil. V' * X and U' * Y are zero, which rules out the null vectors that every lambda
%   has. The library's vectors of a singular pencil do not meet that condition, so those are found here.
if all(size(pencil{1}) == info.normal_rank)
    [right, left] = listed_vectors({pencil}, values, X, info, copies, 2, 'double');
    [X, Y, U, V] = deal(right{1}, left{1}, zeros(info.normal_rank, 0), zeros(info.normal_rank, 0));
    return;
end
[pencil, rows, columns] = balanced(pencil);
spans = max(info.nullity - (numel(columns) - info.normal_rank), 1);
first = cumsum(copies) - copies + 1;
listed = repeated(copies);
choices = mod((1:numel(listed)) - first(listed), spans(listed)) + 1;

adjoint = cellfun(@ctranspose, pencil, 'UniformOutput', false);
[X, V] = one_side(pencil, columns, info.normal_rank, values, copies, spans, choices);
[Y, U] = one_side(adjoint, rows, info.normal_rank, conj(values), copies, spans, choices);
end

function [X, excluded] = one_side(pencil, scales, r, values, copies, spans, choices)
[kept, excluded] = general_split(numel(scales), r);
pencil = cellfun(@(matrix) full(matrix * kept), pencil, 'UniformOutput', false);
% A factorization for each eigenvalue would cost a large pencil more than its eigenvalues did.
if r > 128 && all(spans == 1)
    cut = general_split(size(pencil{1}, 1), r);
    X = all_at_once({cut' * pencil{1}, cut' * pencil{2}}, values(:, repeated(copies)));
else
    X = null_vectors(pencil, values, copies, spans, choices);
end
X = unit_columns(full(kept * X) ./ scales);
[excluded, ~] = qr(excluded .* scales, 0);
end

function [kept, excluded] = general_split(n, r)
% Orthonormal bases of a subspace of dimension r that follows no pattern, and of its complement.
[kept, excluded] = deal(speye(n), zeros(n, 0));
if r == n, return; end
[Q, ~] = qr(reshape(cos((1:n * (n - r)) .^ 2), n, n - r));
[kept, excluded] = deal(Q(:, n - r + 1:n), Q(:, 1:n - r));
end

function X = all_at_once(pencil, values)
% Each value takes the eigenvector of the nearest eigenvalue.
[M, origin] = at_general_point(pencil, values);
[X, T] = eig(M \ pencil{2}, 'vector');
[~, nearest] = min(abs(T .* (origin(2) * values(1, :) - origin(1) * values(2, :)) - values(1, :)), [], 1);
X = X(:, nearest);
end
