function A = random_pencil(m, n, r)
%RANDOM_PENCIL r+1 complex m x n matrices.
A = arrayfun(@(~) complex(randn(m, n), randn(m, n)), 0:r, 'UniformOutput', false);
end
