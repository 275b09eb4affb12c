function [right, spans, choices] = repeated_vectors(blocks, values, vectors, copies, nullity)
%REPEATED_VECTORS Each block's part of the eigenvectors, as right{i}, with copies(j) columns for values(:, j).
%   The copies of an eigenvalue run through the combinations of the blocks' null vectors. spans(j, i) is the number
%   that block i has, and choices(i, :) says which of them each column takes.
listed = repeated(copies);
right = mat2cell(vectors(:, listed), cellfun(@(pencil) size(pencil{1}, 2), blocks), numel(listed)).';
spans = ones(numel(copies), numel(blocks));
choices = ones(numel(blocks), numel(listed));
for j = find(copies > 1 & nullity > 1)
    places = listed == j;
    bases = null_spaces(blocks, values(:, j), nullity(j));
    for i = 1:numel(blocks)
        basis = bases{i};
        if size(basis, 2) < 2, continue; end
        spans(j, i) = size(basis, 2);
        choices(i, places) = mod(floor((0:copies(j) - 1) / prod(spans(j, 1:i - 1))), spans(j, i)) + 1;
        right{i}(:, places) = basis(:, choices(i, places));
    end
end
end
