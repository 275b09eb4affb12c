function [lambda, X, info] = mpencil_merge(A, shares, opts)
%MPENCIL_MERGE Join the shares of one solve, and confirm their count.
%   [lambda, X, info] = mpencil_merge({A0, ..., Ar}, shares, opts), where
%
%       shares{k} = mpencil(A, struct('share', [k, numel(shares)]))
%
%   may each come from another process. They must have the same seed. Shares
%   take pencils with m = n+r-1 and find their simple solutions. Each share
%   raises the warning mpencil:incomplete, and so does the merge if a share is
%   missing ([]) or the count falls short. The results are those of mpencil.
%
%   See also mpencil.
require(nargin >= 2, 'call it as mpencil_merge(A, shares, opts)');
if nargin < 3, opts = []; end
stack = stack_pencil(A);
require(iscell(shares) && ~isempty(shares), 'shares must be a cell array with the lambda of each share');
for k = 1:numel(shares)
    shares{k} = as_double(shares{k}, sprintf('shares{%d}', k));
    require(isempty(shares{k}) || (ismatrix(shares{k}) && size(shares{k}, 1) == numel(A)), ...
            'shares{%d} must have r+1 = %d rows', k, numel(A));
    shares{k} = reshape(shares{k}, numel(A), numel(shares{k}) / numel(A));
end
counts = int64(cellfun(@(share) size(share, 2), shares));
[lambda, X, info] = unpack_solution(call_library('merge', opts, stack, counts, [shares{:}]));
end
