function part = regular_part(A, B, varargin)
%REGULAR_PART The finite eigenvalues that the pencils A{i} + lambda(i) * B have in common. They may be singular.
%   They are found from a general combination A of the A{i}, by rank decisions against the norms of the matrices.
%   Where a decision is close, the work is done again from another general point. The fields of part:
%     values, multiplicity   a column lambda for each distinct eigenvalue, in the library's order, and a row
%     X, Y                   cell rows, with bases of each one's right and left deflating subspaces
%     noise                  a row, with the relative error of the pencil as each eigenvalue shows it
%     errors                 an estimate of the error of each entry of values
%     infinite               as for without_infinity
%     rank, left, right      the normal rank, and the bases of projected
%     sure                   false if a decision was close at every point
%   Pairs of a name and a value may follow:
%     tolerance   the largest backward error of an eigenvalue
%     rounding    the relative error of exact data
%     noise       what counts as zero in the normal rank, if that is more than rounding
%     rank        the normal rank, which is taken if the pencil is near to having it
%     excuse      [yes, sure] = excuse(lambda, error, rank) may admit an eigenvalue of a single pencil whose error
%                 is above the tolerance
%     unless_regular   part is [] if the pencil is square and of full rank
settings = struct('tolerance', sqrt(eps), 'rounding', eps, 'noise', [], 'rank', -1, ...
                  'unless_regular', false, 'excuse', @(varargin) deal(false, true));
for j = 1:2:numel(varargin), settings.(varargin{j}) = varargin{j + 1}; end
restore = quietly(); %#ok<NASGU>
combined = A{1};
for i = 2:numel(A), combined = combined + (1 + cos(i ^ 2) / 2) * size_of(A{1}) / size_of(A{i}) * A{i}; end
norms = [size_of(combined), size_of(B)];
earlier = NaN;
for angle = [1, -0.7, 0.45, -1.2]
    P = projected(combined / norms(1), B / norms(2), angle, settings);
    part = [];
    if settings.unless_regular && all(size(B) == P.rank), return; end
    [P, lift, infinite] = without_infinity(P);
    to_lambda = @(t) (sin(angle) - 1 ./ t) / cos(angle);
    excuse = @(t, residual) settings.excuse(to_lambda(t) * norms(1) / norms(2), residual, P.rank);
    [found, sure, met] = true_eigenvalues(P, lift, max(settings.tolerance, 100 * P.noise), excuse, ...
                                          1 ./ (sin(angle) - earlier * cos(angle)));
    earlier = [earlier(~isnan(earlier)), to_lambda(met)];
    if P.sure && sure, break; end
end
part = struct('values', zeros(numel(A), 0), 'multiplicity', zeros(1, 0), 'X', {{}}, 'Y', {{}}, 'noise', [], ...
              'errors', [], 'infinite', infinite, 'rank', P.rank, 'left', P.left, 'right', P.right, ...
              'sure', P.sure && sure);
if isempty(found), return; end

multiplicity = arrayfun(@(one) size(one.X, 2), found);
[X, Y] = deal(P.right(:, 1:P.rank) * [found.X], P.left(:, 1:P.rank) * [found.Y]);
split = @(V) mat2cell(V, size(V, 1), multiplicity);
paired = @(matrix) cellfun(@(y, image) y' * image, split(Y), split(matrix * X), 'UniformOutput', false);
% The combination's eigenvalue has lambda as its gradient in the weights: a two-sided Rayleigh quotient.
pairing = paired(B);
values = zeros(numel(A), numel(found));
for i = 1:numel(A)
    values(i, :) = -cellfun(@(b, a) trace(b \ a), pairing, paired(A{i})) ./ multiplicity;
end
if isreal(B) && all(cellfun(@isreal, A))
    % As the library's are, the eigenvalues of real matrices become exactly real or exactly conjugate.
    [~, mirror] = min(abs([found.t] - [found.t]'), [], 1);
    mutual = mirror(mirror) == 1:numel(found);
    values(:, mutual) = (values(:, mutual) + conj(values(:, mirror(mutual)))) / 2;
end
[~, order] = sortrows([real(values); imag(values)].');
[X, Y] = deal(split(X), split(Y));
[part.values, part.multiplicity] = deal(values(:, order), multiplicity(order));
[part.X, part.Y, part.noise] = deal(X(order), Y(order), [found(order).noise]);
part.errors = (cellfun(@size_of, A(:)) / norms(2) + abs(part.values)) .* [found(order).spread];
end

function estimate = size_of(A)
% Nearly the 2-norm, by the power method from the largest row; 1 for a zero matrix.
[largest, row] = max(max(abs(A), [], 2));
estimate = 1;
if largest == 0, return; end
x = A(row, :)';
for step = 1:5
    y = A * (x / norm(x));
    x = A' * (y / norm(y));
end
estimate = norm(x);
end
