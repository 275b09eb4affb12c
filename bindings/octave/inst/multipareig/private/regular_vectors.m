function [X, Y, U, V] = regular_vectors(pencil, values, copies, info)
%REGULAR_VECTORS Right and left eigenvectors of a regular pencil in one parameter: copies(j) for values(:, j).
%   U and V, which stand for the null vectors at a general lambda, have no columns.
[pencil, rows, columns] = balanced(pencil);
spans = max(info.nullity, 1);
first = cumsum(copies) - copies + 1;
listed = repeated(copies);
choices = mod((1:numel(listed)) - first(listed), spans(listed)) + 1;

adjoint = cellfun(@ctranspose, pencil, 'UniformOutput', false);
X = unit_columns(one_side(pencil, values, copies, spans, choices) ./ columns);
Y = unit_columns(one_side(adjoint, conj(values), copies, spans, choices) ./ rows);
[U, V] = deal(zeros(numel(rows), 0));
end

function X = one_side(pencil, values, copies, spans, choices)
% A factorization for each eigenvalue would cost a large pencil more than its eigenvalues did.
if size(pencil{1}, 1) > 128 && all(spans == 1)
    X = all_at_once(pencil, values(:, repeated(copies)));
else
    X = null_vectors(pencil, values, copies, spans, choices);
end
end

function X = all_at_once(pencil, values)
% Each value takes the eigenvector of the nearest eigenvalue.
[M, origin] = at_general_point(pencil, values);
[X, T] = eig(M \ pencil{2}, 'vector');
[~, nearest] = min(abs(T .* (origin(2) * values(1, :) - origin(1) * values(2, :)) - values(1, :)), [], 1);
X = X(:, nearest);
end
