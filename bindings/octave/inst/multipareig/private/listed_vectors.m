function [right, left] = listed_vectors(blocks, values, X, info, copies, sides, precision)
%LISTED_VECTORS Each pencil's part of the library's vectors, as right{i} and left{i}: copies(j) columns for values(:, j).
%   The right ones are listed if sides is at least 1, and the left ones if it is at least 2; otherwise they are [].
[right, left] = deal(cell(1, numel(blocks)));
if sides < 1, return; end
right = one_side(blocks, values, X, copies, info.nullity, precision);
if sides < 2, return; end
adjoints = cellfun(@(pencil) cellfun(@ctranspose, pencil, 'UniformOutput', false), blocks, 'UniformOutput', false);
left = one_side(adjoints, conj(values), info.left_vectors, copies, info.nullity, precision);
end

function parts = one_side(blocks, values, vectors, copies, nullity, precision)
% The library has one vector for each eigenvalue. Its copies run through the combinations of the blocks' null vectors.
listed = repeated(copies);
parts = mat2cell(vectors(:, listed), cellfun(@(pencil) size(pencil{1}, 2), blocks), numel(listed)).';
for j = find(copies > 1 & nullity > 1)
    bases = null_spaces(blocks, values(:, j), nullity(j));
    spans = max(cellfun('size', bases, 2), 1);
    for i = find(spans > 1)
        choices = mod(floor((0:copies(j) - 1) / prod(spans(1:i - 1))), spans(i)) + 1;
        parts{i}(:, listed == j) = bases{i}(:, choices);
    end
end
parts = cellfun(@(part) cast(part, precision), parts, 'UniformOutput', false);
end
