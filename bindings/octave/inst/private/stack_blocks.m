function [stacked, r] = stack_blocks(blocks)
%STACK_BLOCKS The blocks of a system as a struct array for the gateway, and the number of their parameters.
%   stack is m x n x terms. exponents is r x terms, or empty for a pencil.
require(iscell(blocks) && isvector(blocks) && ~isempty(blocks), ...
        'blocks must be a row or column of cells, with at least one block');
stacked = struct('stack', cell(1, numel(blocks)), 'exponents', []);
for k = 1:numel(blocks)
    try
        [stacked(k).stack, stacked(k).exponents, parameters] = stack_block(blocks{k});
    catch caught
        rethrow_in(sprintf('block %d', k), caught);
    end
    if k == 1, r = parameters; end
    require(parameters == r, 'block %d has r = %d parameters, but block 1 has %d', k, parameters, r);
end
end

function [stack, exponents, r] = stack_block(block)
require(iscell(block) && ~isempty(block), 'it must be a cell array, {A0, ..., Ar} or {A, exponents}');
if ~iscell(block{1})
    stack = stack_pencil(block);
    exponents = [];
    r = numel(block) - 1;
    return
end
require(numel(block) == 2, 'a polynomial must be two cells, {A, exponents}');
stack = stack_matrices(block{1}, @(t) sprintf('A{%d}', t));
exponents = as_integers(block{2}, 'exponents');
r = size(exponents, 1);
require(r >= 1 && isequal(size(exponents), [r, size(stack, 3)]), ...
        'exponents must have a row for each parameter, and one column for each of the %d matrices', size(stack, 3));
end
