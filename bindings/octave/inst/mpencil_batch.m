function [lambda, X, info] = mpencil_batch(pencils, opts)
%MPENCIL_BATCH Solve many pencils of one size, spread over the threads.
%   [lambda, X, info] = mpencil_batch(pencils, opts) takes an
%   m x n x (r+1) x count array, or a cell array of pencils {A0, ..., Ar}.
%   lambda{k}, X{k} and info(k) are what mpencil gives for the kth pencil.
%
%   A pencil that fails does not stop the others: its results are empty, and
%   info(k).status names its error, such as 'notFinite'. Unless every status is
%   'ok', the warning mpencil:incomplete tells of the first that is not.
%
%   See also mpencil.
require(nargin >= 1, 'call it as mpencil_batch(pencils, opts)');
if nargin < 2, opts = []; end
if iscell(pencils)
    stacks = cell(1, numel(pencils));
    for k = 1:numel(pencils)
        stacks{k} = stack_matrices(pencils{k}, @(i) sprintf('A%d of pencil %d', i - 1, k));
        require(isequal(size(stacks{k}), size(stacks{1})), 'pencil %d differs in size from pencil 1', k);
    end
    pencils = cat(4, stacks{:});
end
pencils = as_double(pencils, 'pencils');
require(~isempty(pencils) && ndims(pencils) <= 4 && size(pencils, 3) >= 2, ...
        'pencils must be m x n x (r+1) x count, with each of m, n, r and count at least 1');
[lambda, X, info] = unpack_solutions(call_library('batch', opts, pencils));
end
