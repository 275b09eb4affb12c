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
stack = stack_matrices(A, @(t) sprintf('A{%d}', t));
require(ismatrix(exponents), 'exponents must be a matrix');
outcome = call_library('polynomial', opts, stack, as_integers(exponents, 'exponents'));
[lambda, X, info] = unpack_solution(outcome);
end
