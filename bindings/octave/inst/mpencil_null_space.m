function basis = mpencil_null_space(A, lambda, opts)
%MPENCIL_NULL_SPACE Find all eigenvectors of one eigenvalue.
%   basis = mpencil_null_space({A0, ..., Ar}, lambda, opts) is an orthonormal
%   basis of the null space of lambda(1)*A0 + ... + lambda(r+1)*Ar, within
%   opts.tolerance. It has no columns if lambda is no solution.
%
%   A polynomial {A, exponents} may take the place of the pencil. So may the
%   blocks of mpencil_system, and then basis{k} is that of block k.
%
%   See also mpencil, mpencil_refine.
require(nargin >= 2, 'call it as mpencil_null_space(A, lambda, opts)');
if nargin < 3, opts = []; end
lambda = as_vector(lambda, 'lambda');
if is_system(A)
    [A, is_lone] = as_system(A);
    [blocks, r] = stack_blocks(A);
    outcome = call_library('null_space_system', opts, blocks, int64(r), lambda);
    basis = outcome.result;
    if is_lone, basis = basis{1}; end
else
    outcome = call_library('null_space', opts, stack_pencil(A), lambda);
    basis = outcome.result;
end
end
