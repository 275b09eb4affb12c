function stack = stack_matrices(A, label, as_sparse)
%STACK_MATRICES A cell array of matrices of one size as a 3-D array of doubles.
%   label(k) is the name of the kth matrix in messages. With as_sparse, the result is that of compress_columns.
if nargin < 3, as_sparse = false; end
require(iscell(A) && isvector(A) && ~isempty(A), 'the matrices must come as a row or column of cells');
for k = 1:numel(A)
    % An Octave diagonal matrix, such as eye(n), is not made full on its way to being sparse.
    if ~(as_sparse && (isa(A{k}, 'double') || islogical(A{k}))), A{k} = as_double(A{k}, label(k)); end
    require(ismatrix(A{k}), '%s has %d dimensions; it must be a matrix', label(k), ndims(A{k}));
    require(isequal(size(A{k}), size(A{1})), '%s is %d x %d, but %s is %d x %d', ...
            label(k), size(A{k}), label(1), size(A{1}));
end
if as_sparse
    stack = compress_columns(A);
else
    stack = cat(3, A{:});
end
end
