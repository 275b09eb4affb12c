function basis = mpencil_null_space(A, lambda, opts)
%MPENCIL_NULL_SPACE Find all eigenvectors of one eigenvalue.
%   basis = mpencil_null_space({A0, ..., Ar}, lambda, opts) is an orthonormal
%   basis of the null space of lambda(1)*A0 + ... + lambda(r+1)*Ar, within
%   opts.tolerance. It has no columns if lambda is no solution.
%
%   See also mpencil, mpencil_refine.
require(nargin >= 2, 'call it as mpencil_null_space(A, lambda, opts)');
if nargin < 3, opts = []; end
outcome = call_library('null_space', opts, stack_pencil(A), as_vector(lambda, 'lambda'));
basis = outcome.result;
end
