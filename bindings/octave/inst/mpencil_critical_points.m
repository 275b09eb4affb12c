function [lambda, X, info] = mpencil_critical_points(block, parameter, opts)
%MPENCIL_CRITICAL_POINTS Find the points at which eigenvalues meet.
%   [lambda, X, info] = mpencil_critical_points(block, parameter, opts) takes one
%   square block in two parameters: a pencil {A0, A1, A2}, or a polynomial
%   {A, exponents}. It finds the finite points at which lambda_parameter is a
%   multiple eigenvalue: where det M and its derivative by that parameter both
%   vanish. parameter is 1 or 2. Sparse matrices are made full.
%
%   They are exceptional points, points of zero group velocity, and crossings of
%   two branches, which have multiplicity 2. A repeated factor of det M, or one
%   without that parameter, is in info.components.
%
%   The results and the optional opts are those of mpencil. opts.box gives the
%   real points in a range, and opts.wanted the few nearest opts.target.
%
%   See also mpencil, mpencil_polynomial, mpencil_derivatives.
require(nargin >= 2, 'call it as mpencil_critical_points(block, parameter, opts)');
if nargin < 3, opts = []; end
[stacked, r] = stack_blocks(as_system(block));
require(isscalar(stacked), 'critical points take one block, and this system has %d', numel(stacked));
outcome = call_library('critical_points', opts, stacked, int64(r), as_integers(parameter, 'parameter'));
[lambda, X, info] = unpack_solution(outcome);
end
