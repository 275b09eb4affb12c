function blocks = skewed(blocks)
%SKEWED Sparse pencils with the same eigenvalues and right vectors, which are not Hermitian.
for k = 1:numel(blocks)
    n = rows(blocks{k}{1});
    mixer = spdiags(ones(n, 1) * [1 0.3], 0:1, n, n);
    blocks{k} = cellfun(@(matrix) mixer * matrix, blocks{k}, 'UniformOutput', false);
end
end
