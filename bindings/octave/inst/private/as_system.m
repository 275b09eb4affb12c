function [blocks, is_lone] = as_system(problem)
%AS_SYSTEM A pencil, a polynomial {A, exponents} or a system as a list of blocks, and whether it was one of the first two.
% A lone polynomial begins with a cell, as a system does, but its exponents are no cell.
is_lone = ~is_system(problem) || (numel(problem) == 2 && ~iscell(problem{2}));
blocks = problem;
if is_lone, blocks = {problem}; end
end
