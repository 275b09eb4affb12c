function [lambda, mu, eta, X, Y, Z] = threepareigs(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%THREEPAREIGS Stand in for the function of this name in MultiParEig.
%   [lambda, mu, eta, X, Y, Z] = ...
%       threepareigs(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%   uses mpencil to find those k solutions of
%
%       (Ai - lambda*Bi - mu*Ci - eta*Di) * xi = 0   for i = 1, 2, 3
%
%   whose eta is nearest 0, the nearest first. lambda, mu and eta are columns,
%   and X, Y and Z have an x1, an x2 and an x3 for each entry. k and opts are as
%   for twopareigs.
%
%   See also threepareig, twopareigs, mpencil_system.
if nargin < 12, refuse('threepareigs', 'it takes twelve matrices: A1, B1, C1, D1, A2, ..., D3'); end
if nargin < 13, k = 6; end
if nargin < 14, opts = []; end
restore = enter(); %#ok<NASGU>
equations = {A1, B1, C1, D1; A2, B2, C2, D2; A3, B3, C3, D3};
[values, vectors] = solve_nearest('threepareigs', equations, k, opts, nargout > 3);
[lambda, mu, eta] = deal(values(:, 1), values(:, 2), values(:, 3));
[X, Y, Z] = vectors{:};
end
