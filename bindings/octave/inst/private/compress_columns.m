function stack = compress_columns(A)
%COMPRESS_COLUMNS Double or logical matrices of one size, side by side, in the library's compressed columns.
A = cellfun(@(matrix) double(sparse(matrix)), A, 'UniformOutput', false);
[m, n] = size(A{1});
[row, column, value] = find([A{:}]);
counts = accumarray(column(:), ones(numel(column), 1), [n * numel(A), 1]);
stack = struct('sizes', int64([m, n, numel(A)]), 'column_start', int64([0; cumsum(counts)]), ...
               'row', int64(row(:) - 1), 'value', full(value(:)));
end
