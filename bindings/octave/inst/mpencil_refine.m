function [lambda, x, info] = mpencil_refine(A, lambda, x, opts)
%MPENCIL_REFINE Refine a guess to the eigenpair near it.
%   [lambda, x, info] = mpencil_refine({A0, ..., Ar}, lambda, x, opts) starts
%   from lambda, with r+1 entries, and from x, which may be [] or left out. The
%   results and the optional opts are those of mpencil, for that one pair.
%
%   A polynomial {A, exponents}, or the blocks of mpencil_system, may take the
%   place of the pencil. x then has the blocks' parts one below the other.
%
%   If the pair is not simple, the warning mpencil:incomplete is raised and its
%   multiplicity is 0, for unknown. A guess that leads to no solution raises the
%   error mpencil:noConvergence.
%
%   See also mpencil, mpencil_null_space.
require(nargin >= 2, 'call it as mpencil_refine(A, lambda, x, opts)');
if nargin < 3, x = []; end
if nargin < 4, opts = []; end
guess = {as_vector(lambda, 'lambda'), as_vector(x, 'x')};
if is_system(A)
    [blocks, r] = stack_blocks(as_system(A));
    outcome = call_library('refine_system', opts, blocks, int64(r), guess{:});
else
    outcome = call_library('refine', opts, stack_pencil(A), guess{:});
end
[lambda, x, info] = unpack_solution(outcome);
end
