function [blocks, precision] = read_problem(caller, A, label, opts, keep_sparse)
%READ_PROBLEM Each row of A as a pencil of doubles in mpencil's signs, and the class of the results.
%   label(i, j) is the name of A{i,j} in messages. With keep_sparse, a row that has a sparse matrix is all sparse.
if ~(isempty(opts) || (isstruct(opts) && isscalar(opts))), refuse(caller, 'opts must be one struct'); end
precision = 'double';
blocks = cell(1, size(A, 1));
for i = 1:size(A, 1)
    as_sparse = nargin >= 5 && keep_sparse && any(cellfun(@issparse, A(i, :)));
    for j = 1:size(A, 2)
        matrix = A{i, j};
        if ~(isnumeric(matrix) || islogical(matrix)) || ~ismatrix(matrix) || isempty(matrix)
            refuse(caller, '%s must be a numeric matrix that is not empty', label(i, j));
        elseif ~isequal(size(matrix), size(A{i, 1}))
            refuse(caller, '%s is %d x %d, but %s is %d x %d', label(i, j), size(matrix), label(i, 1), size(A{i, 1}));
        elseif isa(matrix, 'single')
            precision = 'single';
        elseif isobject(matrix)
            precision = class(matrix);
        end
        if as_sparse
            A{i, j} = sparse(double(matrix));
        else
            A{i, j} = full(double(matrix));
        end
        [row, column] = find(isnan(A{i, j}) | isinf(A{i, j}), 1);
        if ~isempty(row)
            error('mpencil:notFinite', '%s: %s(%d,%d) is not finite', caller, label(i, j), row, column);
        end
    end
    blocks{i} = [{-A{i, 1}}, A(i, 2:end)];
end
precision = option(opts, 'fp_type', precision);
if ~any(strcmp(precision, {'single', 'double'}))
    warning('mpencil:ignoredOption', '%s: opts.fp_type can only be ''single'' or ''double''; double is used', caller);
    precision = 'double';
end
precision = char(precision);
end
