function [lambda, mu, X] = rect_quad_twopareig(A, B, C, D, E, F, opts)
%RECT_QUAD_TWOPAREIG Stand in for the function of this name in MultiParEig.
%   [lambda, mu, X] = rect_quad_twopareig(A, B, C, D, E, F, opts) uses mpencil to
%   solve, for matrices of size (n+1) x n,
%
%       (A + lambda*B + mu*C + lambda^2*D + lambda*mu*E + mu^2*F) * x = 0
%
%   lambda and mu are columns. The rest, and opts, are as for rect_quad_multipareig.
%
%   See also rect_quad_multipareig, mpencil_polynomial.
if nargin < 6, refuse('rect_quad_twopareig', 'it takes six matrices: A, B, C, D, E, F'); end
if nargin < 7, opts = []; end
names = 'ABCDEF';
[values, right] = solve_quadratic('rect_quad_twopareig', {A, B, C, D, E, F}, 2, @(~, j) names(j), opts, nargout - 2, ...
                                  'delta', sqrt(eps));
lambda = values(:, 1);
mu = values(:, 2);
X = right{1};
end
