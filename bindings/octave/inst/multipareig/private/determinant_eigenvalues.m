function [points, multiplicity, sure] = determinant_eigenvalues(blocks)
%DETERMINANT_EIGENVALUES The finite eigenvalues of a singular square system, as MultiParEig defines them.
%   They are the lambda at which the pencils Delta_i - lambda_i * Delta_0 of the operator determinants fall below
%   their normal rank (Muhic and Plestenjak, "On the singular two-parameter eigenvalue problem"). That takes in some
%   points of the curves of solutions. points has a column [1; lambda] for each, and sure is that of regular_part.
Delta = operator_determinants(blocks);
part = regular_part(Delta(2:end), -Delta{1});
[multiplicity, sure] = deal(part.multiplicity, part.sure);
points = [ones(size(multiplicity)); part.values];
rough = find(multiplicity == 1);
for step = 1:4
    if isempty(rough), return; end
    [points(:, rough), moved] = newton_step(blocks, points(:, rough));
    rough = rough(moved > 1e-10);
end
end

function [points, moved] = newton_step(blocks, points)
% With the null vectors x and y of each block, y' * M(lambda) * x = 0 is a linear system for lambda.
k = numel(blocks);
each = ones(1, size(points, 2));
forms = zeros(k, k + 1, numel(each));
for i = 1:k
    pencil = balanced(blocks{i});
    X = null_vectors(pencil, points, each, each, each);
    Y = null_vectors(cellfun(@ctranspose, pencil, 'UniformOutput', false), conj(points), each, each, each);
    for t = 1:k + 1, forms(i, t, :) = sum(conj(Y) .* (pencil{t} * X), 1); end
end
restore = quietly(); %#ok<NASGU> the units may be far apart
moved = 0 * each;
for j = 1:numel(each)
    [form, ~, units] = balanced({forms(:, 2:end, j)});
    % On a curve of solutions the system is singular, and its step would lead along the curve.
    if rcond(form{1}) < 1e-6, continue; end
    step = forms(:, 2:end, j) \ (forms(:, :, j) * points(:, j));
    relative = norm(step .* units) / norm(points(2:end, j) .* units);
    if relative <= 1e-3, [points(2:end, j), moved(j)] = deal(points(2:end, j) - step, relative); end
end
end

function Delta = operator_determinants(blocks)
% Cramer's rule with Kronecker products, so that Delta{i+1} * z = lambda_i * Delta{1} * z.
A = cellfun(@balanced, blocks(:), 'UniformOutput', false);
A = vertcat(A{:});
Delta = cell(1, size(A, 2));
for i = 1:numel(Delta)
    Delta{i} = (-1) ^ (i - 1) * determinant(A(:, [1:i - 1, i + 1:end]));
end
end

function D = determinant(A)
D = A{1};
if isscalar(A), return; end
D = 0;
for j = 1:size(A, 2)
    D = D + (-1) ^ (j - 1) * kron(A{1, j}, determinant(A(2:end, [1:j - 1, j + 1:end])));
end
end
