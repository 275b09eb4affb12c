function [stacked, r] = stack_blocks(blocks, as_sparse)
%STACK_BLOCKS The blocks of a system as a struct array for the gateway, and the number of their parameters.
%   stack is m x n x terms, or with as_sparse in compressed columns. exponents is r x terms, or empty for a pencil.
if nargin < 2, as_sparse = false; end
require(iscell(blocks) && isvector(blocks) && ~isempty(blocks), ...
        'blocks must be a row or column of cells, with at least one block');
stacked = struct('stack', cell(1, numel(blocks)), 'exponents', []);
for k = 1:numel(blocks)
    try
        [stacked(k).stack, stacked(k).exponents, parameters] = stack_block(blocks{k}, as_sparse);
    catch caught
        rethrow_in(sprintf('block %d', k), caught);
    end
    if k == 1, r = parameters; end
    require(parameters == r, 'block %d has r = %d parameters, but block 1 has %d', k, parameters, r);
end
end

function [stack, exponents, r] = stack_block(block, as_sparse)
require(iscell(block) && ~isempty(block), 'it must be a cell array, {A0, ..., Ar} or {A, exponents}');
if ~iscell(block{1})
    stack = stack_pencil(block, as_sparse);
    exponents = [];
    r = numel(block) - 1;
    return
end
require(numel(block) == 2, 'a polynomial must be two cells, {A, exponents}');
stack = stack_matrices(block{1}, @(t) sprintf('A{%d}', t), as_sparse);
exponents = as_integers(block{2}, 'exponents');
r = size(exponents, 1);
require(r >= 1 && isequal(size(exponents), [r, numel(block{1})]), ...
        'exponents must have a row for each parameter, and one column for each of the %d matrices', numel(block{1}));
end
