function stack = stack_matrices(A, label)
%STACK_MATRICES A cell array of matrices of one size as a 3-D array of doubles.
%   label(k) is the name of the kth matrix in messages.
require(iscell(A) && isvector(A) && ~isempty(A), 'the matrices must come as a row or column of cells');
for k = 1:numel(A)
    A{k} = as_double(A{k}, label(k));
    require(ismatrix(A{k}), '%s has %d dimensions; it must be a matrix', label(k), ndims(A{k}));
    require(isequal(size(A{k}), size(A{1})), '%s is %d x %d, but %s is %d x %d', ...
            label(k), size(A{k}), label(1), size(A{1}));
end
stack = cat(3, A{:});
end
