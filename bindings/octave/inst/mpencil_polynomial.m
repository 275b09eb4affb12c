function [lambda, X, info] = mpencil_polynomial(A, exponents, opts)
%MPENCIL_POLYNOMIAL Find the finite solutions of a polynomial multiparameter problem.
%   [lambda, X, info] = mpencil_polynomial(A, exponents, opts) solves M*x = 0,
%   where M is the sum over t of
%
%       lambda1^exponents(1,t) * ... * lambdar^exponents(r,t) * A{t}
%
%   A is a cell array of matrices of one size, and exponents is r x numel(A).
%   Terms with the same exponents add up. The results and the optional opts are
%   those of mpencil; the first row of lambda is all ones.
%
%   See also mpencil.
require(nargin >= 2, 'call it as mpencil_polynomial(A, exponents, opts)');
if nargin < 3, opts = []; end
as_sparse = has_sparse(A);
stack = stack_matrices(A, @(t) sprintf('A{%d}', t), as_sparse);
require(ismatrix(exponents), 'exponents must be a matrix');
exponents = as_integers(exponents, 'exponents');
require(size(exponents, 2) == numel(A), 'exponents must have one column for each of the %d matrices', numel(A));
if as_sparse
    block = struct('stack', stack, 'exponents', exponents);
    outcome = call_library('sparse_system', opts, block, int64(size(exponents, 1)));
else
    outcome = call_library('polynomial', opts, stack, exponents);
end
[lambda, X, info] = unpack_solution(outcome);
end
