function [blocks, lambda, index] = string_system(sizes, modes)
%STRING_SYSTEM A definite system of sparse blocks, and its modes with the least last coordinate, in closed form.
%   Block k is K_k - lambda_k + lambda_(k-1), where K_k holds the second differences of a string. So lambda_k is a sum
%   of one eigenvalue of each of K_1, ..., K_k.
r = numel(sizes);
blocks = cell(1, r);
[index{1:r}] = ndgrid(arrayfun(@(n) 0:min(n, modes) - 1, sizes, 'UniformOutput', false){:}, 1);
index = cell2mat(cellfun(@(own) own(:)', index', 'UniformOutput', false));
lambda = zeros(size(index));
for k = 1:r
    n = sizes(k);
    stiffness = (n + 1) ^ 2 * sqrt(k + 0.1) / pi ^ 2;
    blocks{k} = [{stiffness * spdiags(ones(n, 1) * [-1 2 -1], -1:1, n, n)}, repmat({sparse(n, n)}, 1, r)];
    blocks{k}{k + 1} = -speye(n);
    if k > 1, blocks{k}{k} = speye(n); end
    lambda(k, :) = 4 * stiffness * sin((index(k, :) + 1) * pi / (2 * n + 2)) .^ 2;
end
lambda = cumsum(lambda, 1);
[~, order] = sort(lambda(r, :));
order = order(1:modes);
[lambda, index] = deal([ones(1, modes); lambda(:, order)], index(:, order));
end
