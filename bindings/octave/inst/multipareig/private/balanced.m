function [pencil, rows, columns] = balanced(pencil)
%BALANCED The pencil with its rows and columns divided by these two columns of powers of 2, to even out their sizes.
%   Without that, a row in small units would pass for a null vector.
sizes = 0;
for t = 1:numel(pencil)
    sizes = max(sizes, abs(pencil{t}) / max(full(max(max(abs(pencil{t})))), realmin));
end
rows = 2 .^ nextpow2(full(max(sizes, [], 2)));
columns = 2 .^ nextpow2(full(max(divided(sizes, rows, ones(size(sizes, 2), 1)), [], 1))');
pencil = cellfun(@(matrix) divided(matrix, rows, columns), pencil, 'UniformOutput', false);
end

function matrix = divided(matrix, rows, columns)
if issparse(matrix)
    [i, j, entries] = find(matrix);
    matrix = sparse(i(:), j(:), entries(:) ./ rows(i(:)) ./ columns(j(:)), numel(rows), numel(columns));
else
    matrix = matrix ./ rows ./ columns';
end
end
