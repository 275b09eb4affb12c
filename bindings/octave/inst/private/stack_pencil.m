function stack = stack_pencil(A, varargin)
%STACK_PENCIL {A0, ..., Ar} as an m x n x (r+1) array of doubles. It takes the as_sparse of stack_matrices.
stack = stack_matrices(A, @(k) sprintf('A%d', k - 1), varargin{:});
require(numel(A) >= 2, 'a pencil has at least two matrices, A0 and A1');
end
