function [lambda, X, info] = mpencil_sweep(steps, opts)
%MPENCIL_SWEEP Solve a sequence of neighbouring problems, and follow each eigenvalue.
%   [lambda, X, info] = mpencil_sweep(steps, opts) takes a cell array of steps,
%   or an m x n x (r+1) x count array of pencils. A step is a pencil
%   {A0, ..., Ar}, a polynomial {A, exponents}, or a cell array of such blocks,
%   as for mpencil_system. All steps have the same r and the same number of
%   blocks, but sizes may change. Sparse matrices are taken as in mpencil_system.
%
%   lambda{k}, X{k} and info(k) are what mpencil_system gives for step k.
%   info(k).branch has a number, from 1, for each column of lambda{k}: that of
%   the eigenvalue which it continues.
%
%   A step that fails is treated as in mpencil_batch, and the branches carry on
%   across it. opts.progress covers the whole sweep.
%
%   See also mpencil_branches, mpencil_plot_sweep, mpencil_system.
require(nargin >= 1, 'call it as mpencil_sweep(steps, opts)');
if nargin < 2, opts = []; end
if (isnumeric(steps) || islogical(steps)) && ndims(steps) <= 4 && size(steps, 3) >= 2
    steps = arrayfun(@(k) reshape(num2cell(steps(:, :, :, k), [1 2]), 1, []), 1:size(steps, 4), 'UniformOutput', false);
end
require(iscell(steps) && isvector(steps) && ~isempty(steps), ...
        'steps must be a row or column of cells, or an m x n x (r+1) x count array, with at least one step');
as_sparse = has_sparse(steps);
stacked = cell(1, numel(steps));
for k = 1:numel(steps)
    try
        [blocks, parameters] = stack_blocks(as_system(steps{k}), as_sparse);
    catch caught
        rethrow_in(sprintf('step %d', k), caught);
    end
    stacked{k} = blocks(:);
    if k == 1, r = parameters; end
    require(parameters == r, 'step %d has r = %d parameters, but step 1 has %d', k, parameters, r);
    require(numel(blocks) == numel(stacked{1}), 'step %d has %d blocks, but step 1 has %d', ...
            k, numel(blocks), numel(stacked{1}));
end
command = 'sweep';
if as_sparse, command = 'sparse_sweep'; end
[lambda, X, info] = unpack_solutions(call_library(command, opts, [stacked{:}], int64(r)));
end
