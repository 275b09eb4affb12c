function [lambda, X] = rect_quad_multipareig(A, opts)
%RECT_QUAD_MULTIPAREIG Stand in for the function of this name in MultiParEig.
%   [lambda, X] = rect_quad_multipareig(A, opts) uses mpencil to solve M * x = 0,
%   where M is quadratic in k parameters and has the size (n+k-1) x n. The cells
%   of A are its (k+1)*(k+2)/2 coefficients: that of 1, those of lambda(1), ...,
%   lambda(k), and those of lambda(i)*lambda(j) for i <= j, in the order
%   (1,1), (1,2), ..., (1,k), (2,2), ..., (k,k).
%
%   lambda has a row for each finite isolated eigenvalue, repeated by its
%   multiplicity, and X has a column for each row. The columns of a repeated
%   eigenvalue span its eigenspace. A curve of solutions is left out, with the
%   warning mpencil:notIsolated; mpencil_polynomial returns it.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Options that tune
%   MultiParEig's algorithms raise the warning mpencil:ignoredOption.
%
%   See also rect_multipareig, mpencil_polynomial.
k = 0;
if nargin >= 1 && iscell(A), k = (sqrt(8 * numel(A) + 1) - 3) / 2; end
if k < 1 || k ~= fix(k)
    refuse('rect_quad_multipareig', 'A must be a cell array of (k+1)*(k+2)/2 matrices, for k parameters');
end
if nargin < 2, opts = []; end
[lambda, right] = solve_quadratic('rect_quad_multipareig', A(:).', k, @(~, j) sprintf('A{%d}', j), opts, ...
                                  min(nargout - 1, 1));
X = right{1};
end
