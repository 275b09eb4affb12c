function [lambda, X, info] = mpencil(varargin)
%MPENCIL Find all solutions of a multiparameter matrix pencil problem.
%   [lambda, X, info] = mpencil(A0, A1, A2) solves
%
%       (lambda0*A0 + lambda1*A1 + lambda2*A2) * x = 0
%
%   for m x n matrices: real or complex, full or sparse, of any numeric class.
%   mpencil(A0, ..., Ar) and mpencil({A0, ..., Ar}) take any number of
%   parameters. A struct of options may follow the matrices.
%
%   lambda is (r+1) x count, with one column for each distinct isolated
%   eigenvalue. The finite ones come first and have lambda0 = 1; those at
%   infinity have lambda0 = 0. X is n x count, with eigenvectors of unit length.
%
%   The fields of info:
%     status          'ok', or 'incomplete', with the reason in message
%     dimension       of the solution set: -1 empty, 0 finite, 1 with curves, ...
%     multiplicity, nullity, backward_error, condition
%                     1 x count each
%     components      one struct for each irreducible curve, surface, ... of
%                     solutions: dimension, degree, nullity, points, vectors,
%                     and equation (exponents and coefficients, or [])
%     closest         where there is no solution, the closest miss: lambda, x
%                     and backward_error; otherwise []
%     normal_rank     the rank at a general lambda
%     method          the method that gave the answer
%     branch          empty, but for the steps of mpencil_sweep
%     radius          with the option certify, 1 x count: a simple solution provably
%                     lies so near each eigenvalue, or Inf; otherwise empty
%     proved          true if those are provably all the solutions
%     trace           with the option trace, one struct for each step of the solve:
%                     name, depth, seconds, closed and open; see mpencil_trace
%     structure       with the option structure, the Kronecker structure:
%                     right_indices, left_indices and infinite_chains; otherwise []
%     index           for a definite system with wanted or indices, r x count: how
%                     many eigenvalues of each block lie below its zero one
%     left_vectors    with the option vectors = 'both', m x count: each column y
%                     has y' * M(lambda) = 0; otherwise empty
%
%   The options are fields such as struct('threads', 1, 'tolerance', 1e-8). A
%   missing or empty one has its default, and an unknown one raises an error that
%   lists them all. options.md describes them: it is in the package's folder doc,
%   and in the source's folder docs.
%
%   struct('wanted', 10, 'target', 2i, 'target_parameter', 1) lists only the ten
%   finite eigenvalues whose lambda1 is nearest 2i, the nearest first. A target of r
%   numbers is a point, and the distance from it is Euclidean. skip_count spares
%   the check that no nearer one was passed over, and the warning that some may
%   exist. indices, which is r x modes, lists the modes that have these values of
%   info.index. With wanted, indices or box, square sparse matrices stay sparse.
%
%   struct('box', [0 -Inf; 1 5]) lists only the real solutions that have lambda1 in
%   [0, 1] and lambda2 up to 5. box is 2 x r: the lower ends above the upper ones.
%   vectors is 'right', 'both' or 'none'. With 'none', X has no rows.
%
%   An answer that may be incomplete raises the warning mpencil:incomplete.
%   Errors have identifiers that start with mpencil:. Ctrl-C stops a solve.
%
%   See also mpencil_system, mpencil_polynomial, mpencil_batch, mpencil_sweep, mpencil_refine, mpencil_plot,
%   mpencil_critical_points, mpencil_derivatives.
A = varargin;
opts = [];
if numel(A) >= 2 && (isstruct(A{end}) || (numel(A) == 2 && iscell(A{1})))
    opts = A{end};
    A(end) = [];
end
require(~isempty(A), 'call it as mpencil(A0, A1, A2) or mpencil({A0, ..., Ar}, opts)');
if isscalar(A) && iscell(A{1})
    A = A{1};
end
if has_sparse(A)
    block = struct('stack', stack_pencil(A, true), 'exponents', []);
    outcome = call_library('sparse_system', opts, block, int64(numel(A) - 1));
else
    outcome = call_library('solve', opts, stack_pencil(A));
end
[lambda, X, info] = unpack_solution(outcome);
end
