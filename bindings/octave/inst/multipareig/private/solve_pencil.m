function [values, info, vectors] = solve_pencil(pencil, tolerance, rounding, noise, nrank)
%SOLVE_PENCIL The work of singgep: values and info as from mpencil, and [X, Y, U, V] = vectors(copies).
%   The library takes a regular pencil, and any small one with exact entries. The rest go to regular_part, whose
%   settings the arguments are: the library's rank decisions allow for no more noise than the rounding of doubles.
%   Its exact staircase is also much the slower on a large pencil.
is_exact = rounding == eps && isempty(noise) && nrank < 0 && all(cellfun(@has_few_digits, pencil));
if is_exact && length(pencil{1}) <= 128
    [values, info, vectors] = by_library(pencil, []);
    return;
end
if tolerance == 0, tolerance = 1e-10; end  % as in the library
[even, rows, columns] = balanced(pencil);
spread = max(rows) / min(rows) * max(columns) / min(columns);
reach = min(100 * spread * tolerance, 1e-2);
excuse = @(lambda, residual, r) within_callers_norm(pencil, lambda, residual <= reach, r, tolerance);
part = regular_part(even(1), even{2}, 'tolerance', tolerance, 'excuse', excuse, 'unless_regular', true, ...
                    'rounding', rounding, 'noise', noise, 'rank', nrank);
if isempty(part)
    [values, info, vectors] = by_library(pencil, tolerance);
    return;
end
if ~part.sure
    warning('mpencil:incomplete', 'singgep: a rank decision was close, so eigenvalues may be missing or spurious');
end
values = [ones(size(part.multiplicity)); part.values];
info = struct('normal_rank', part.rank, 'multiplicity', part.multiplicity);
if ~isempty(part.infinite)
    values(:, end + 1) = [0; 1];
    info.multiplicity(end + 1) = sum(part.infinite);
end
vectors = @(copies) both_sides(even, part, copies, rows, columns);
end

function yes = has_few_digits(matrix)
% Whether the entries are integers of at most 20 bits, in some unit. They cannot hold noise below the default tolerance.
digits = matrix / 2 ^ nextpow2(max(abs(matrix(:)))) * 2 ^ 20;
yes = isequal(digits, round(digits));
end

function [values, info, vectors] = by_library(pencil, tolerance)
[values, ~, info] = mpencil(pencil, struct('below_normal_rank', 1, 'tolerance', tolerance));
vectors = @(copies) pencil_vectors(pencil, values, copies, info);
end

function [yes, sure] = within_callers_norm(pencil, lambda, is_near, r, tolerance)
% A residual overstates the backward error, and balancing magnifies the noise in small rows and columns. So the
% backward error in the caller's units counts too, if it is far below that of a general lambda, and unless every
% lambda is far within the tolerance.
[yes, sure] = deal(false, true);
if ~is_near, return; end
norms = max(cellfun(@(matrix) norm(matrix, 1), pencil), realmin);
own = svd(pencil{1} + lambda * pencil{2}) / (norms(1) + abs(lambda) * norms(2));
general = svd(pencil{1} / norms(1) + exp(1i) * pencil{2} / norms(2)) / 2;
yes = own(r) <= min(tolerance, general(r) / 100) && general(r) >= tolerance / 100;
sure = ~yes || own(r) <= general(r) / 1e4;
end

function [X, Y, U, V] = both_sides(pencil, part, copies, rows, columns)
[X, V, spans] = one_side(pencil, part.values, part.X, part.right, part, copies, columns, []);
adjoint = cellfun(@ctranspose, pencil, 'UniformOutput', false);
[Y, U] = one_side(adjoint, conj(part.values), part.Y, part.left, part, copies, rows, spans);
end

function [vectors, excluded, spans] = one_side(pencil, values, bases, cut, part, copies, scales, spans)
% The eigenvectors within each deflating subspace. spans counts them, and is found unless it is given.
norms = cellfun(@(matrix) norm(matrix, 'fro'), pencil);
kept = cut(:, 1:part.rank);
for j = 1:numel(bases)
    spans(end + 1:j) = 1;
    times = @(V) (pencil{1} * V + values(j) * (pencil{2} * V)) / max(norms(1) + abs(values(j)) * norms(2), realmin);
    % The whole space gives better vectors, but at a cost that only a small pencil can bear.
    if part.rank <= 64
        basis = kept;
    elseif copies(j) > 1
        [basis, ~] = qr(bases{j}, 0);
    else
        continue;
    end
    [~, S, W] = svd(times(basis), 0);
    if nargout > 2, spans(j) = min(max(1, sum(diag(S) <= 100 * part.noise(j))), copies(j)); end
    bases{j} = basis * W(:, end - mod(0:copies(j) - 1, spans(j)));
end
if ~isempty(part.infinite)
    [W, ~, ~] = qr((pencil{2} * kept)', 0);
    bases{end + 1} = kept * W(:, end - mod(0:copies(end) - 1, part.infinite(1)));
end
vectors = unit_columns([zeros(numel(scales), 0), bases{:}] ./ scales);
[excluded, ~] = qr(cut(:, part.rank + 1:end) .* scales, 0);
end
