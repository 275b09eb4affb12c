function [slopes, info] = mpencil_derivatives(problem, change, lambda, opts)
%MPENCIL_DERIVATIVES Find how simple eigenvalues move with the matrices.
%   [slopes, info] = mpencil_derivatives(problem, change, lambda, opts) gives the
%   derivatives by t at 0 of the eigenvalues of M + t*dM, where lambda0 stays 1.
%   problem is M: a pencil {A0, ..., Ar}, a polynomial {A, exponents}, or the
%   blocks of mpencil_system, whose m-n+1 must add up to r. change is dM, with
%   blocks of the same sizes, but with any terms.
%
%   lambda is (r+1) x count, as the solvers return it. slopes is r x count:
%   slopes(i, j) is the derivative of lambda(i + 1, j). An eigenvalue that is not
%   a simple and finite one gets NaN, with the warning mpencil:incomplete. info
%   has the fields status and message.
%
%   If any matrix is sparse, r square blocks cost only what their factors do.
%
%   See also mpencil, mpencil_system, mpencil_critical_points.
require(nargin >= 3, 'call it as mpencil_derivatives(problem, change, lambda, opts)');
if nargin < 4, opts = []; end
as_sparse = has_sparse({problem, change});
[blocks, r] = stack_blocks(as_system(problem), as_sparse);
try
    [changes, parameters] = stack_blocks(as_system(change), as_sparse);
catch caught
    rethrow_in('the change', caught);
end
require(numel(changes) == numel(blocks), 'the change has %d blocks, but the problem has %d', ...
        numel(changes), numel(blocks));
require(parameters == r, 'the change has r = %d parameters, but the problem has %d', parameters, r);
lambda = as_double(lambda, 'lambda');
require(isempty(lambda) || (ismatrix(lambda) && size(lambda, 1) == r + 1), ...
        'lambda must have r+1 = %d rows, and a column for each eigenvalue', r + 1);
command = 'derivatives';
if as_sparse, command = 'sparse_derivatives'; end
outcome = call_library(command, opts, blocks, changes, int64(r), reshape(lambda, r + 1, numel(lambda) / (r + 1)));
slopes = outcome.result;
slopes(isnan(slopes)) = NaN;  % so that real derivatives give a real matrix
info = struct('status', outcome.status, 'message', outcome.message);
end
