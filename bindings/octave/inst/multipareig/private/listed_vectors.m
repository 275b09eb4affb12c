function [right, left] = listed_vectors(blocks, values, vectors, copies, nullity, sides, precision)
%LISTED_VECTORS Each pencil's null vectors, as right{i} and left{i}, with copies(j) columns for values(:, j).
%   The right ones are found if sides is at least 1, and the left ones if it is at least 2; otherwise they are [].
[right, left] = deal(cell(1, numel(blocks)));
if sides < 1, return; end
[right, spans, choices] = repeated_vectors(blocks, values, vectors, copies, nullity);
for i = 1:numel(blocks)
    right{i} = cast(right{i}, precision);
    if sides < 2, continue; end
    adjoint = cellfun(@ctranspose, blocks{i}, 'UniformOutput', false);
    left{i} = cast(right_vectors(adjoint, conj(values), copies, spans(:, i), choices(i, :)), precision);
end
end
