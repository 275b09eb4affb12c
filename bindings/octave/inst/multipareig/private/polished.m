function points = polished(blocks, points, multiplicity, errors)
%POLISHED Eigenvalues of a square system, columns [1; lambda] with these errors in lambda, improved on its blocks.
%   A simple one takes the limit of Newton's method, if there is one and it is nearer to this point than to any other.
%   A coordinate of a multiple one becomes zero if it is within its error of zero and the point stays a solution.
blocks = cellfun(@balanced, blocks, 'UniformOutput', false);
restore = quietly(); %#ok<NASGU> the units of lambda may be far apart
[limits, converged] = deal(points, false(size(multiplicity)));
rough = find(multiplicity == 1);
for step = 1:6
    if isempty(rough), break; end
    [limits(:, rough), moved] = newton_step(blocks, limits(:, rough), errors(:, rough));
    converged(rough(moved <= 1e-9)) = true;
    rough = rough(moved > 1e-9 & moved < 0.1);
end
for j = find(converged)
    [~, nearest] = min(sum(abs(points - limits(:, j)), 1));
    converged(j) = nearest == j;
end
points(:, converged) = limits(:, converged);

for j = find(multiplicity > 1)
    rounded = points(:, j) .* [true; abs(points(2:end, j)) > errors(:, j)];
    if any(rounded ~= points(:, j)) && all(cellfun(@(pencil) is_singular(pencil, rounded), blocks))
        points(:, j) = rounded;
    end
end
end

function [points, moved] = newton_step(blocks, points, errors)
% With the null vectors x and y of each block, y' * M(lambda) * x = 0 is a linear system for lambda. moved is the
% relative length of the step, or Inf where that system is singular, as it is on a curve of solutions, or where its
% rounding would add to the errors.
k = numel(blocks);
each = ones(1, size(points, 2));
forms = zeros(k, k + 1, numel(each));
for i = 1:k
    X = null_vectors(blocks{i}, points, each, each, each);
    Y = null_vectors(cellfun(@ctranspose, blocks{i}, 'UniformOutput', false), conj(points), each, each, each);
    for t = 1:k + 1, forms(i, t, :) = sum(conj(Y) .* (blocks{i}{t} * X), 1); end
end
moved = Inf * each;
for j = 1:numel(each)
    [form, ~, units] = balanced({forms(:, 2:end, j)});
    if rcond(form{1}) < 1e-6, continue; end
    rounding = eps * abs(inv(forms(:, 2:end, j))) * (abs(forms(:, :, j)) * abs(points(:, j)));
    if any(rounding > 100 * errors(:, j)), continue; end
    step = forms(:, 2:end, j) \ (forms(:, :, j) * points(:, j));
    moved(j) = norm(step .* units) / max(norm(points(2:end, j) .* units), realmin);
    points(2:end, j) = points(2:end, j) - step;
end
end

function yes = is_singular(pencil, point)
M = 0;
for t = 1:numel(pencil), M = M + point(t) * pencil{t}; end
yes = min(svd(M)) <= 4 * eps * norm(M, 'fro');
end
