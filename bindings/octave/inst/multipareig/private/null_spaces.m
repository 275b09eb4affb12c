function bases = null_spaces(blocks, value, nullity)
%NULL_SPACES A basis of each block's null space at an eigenvalue. Their dimensions multiply to the nullity.
[bases, residuals] = deal(cell(size(blocks)));
spans = ones(size(blocks));
for i = 1:numel(blocks)
    if issparse(blocks{i}{1})
        [pencil, ~, columns] = balanced(blocks{i});
        [basis, residuals{i}] = sparse_null_vectors(pencil, value, min(nullity, numel(columns)));
        [bases{i}, ~] = qr(basis ./ columns, 0);
    else
        bases{i} = mpencil_null_space(blocks{i}, value);
        spans(i) = max(size(bases{i}, 2), 1);
    end
end
% The sparse blocks share what is left of the nullity, by the sizes of their residuals.
while prod(spans) < nullity
    open = find(spans < cellfun('length', residuals));
    if isempty(open), break; end
    [~, least] = min(arrayfun(@(i) residuals{i}(spans(i) + 1), open));
    spans(open(least)) = spans(open(least)) + 1;
end
bases = cellfun(@(basis, span) basis(:, 1:min(span, end)), bases, num2cell(spans), 'UniformOutput', false);
end
