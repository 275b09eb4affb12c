function [lambda, mu, XR, YR, XL, YL] = quad_twopareig(A1, B1, C1, D1, E1, F1, A2, B2, C2, D2, E2, F2, opts)
%QUAD_TWOPAREIG Stand in for the function of this name in MultiParEig.
%   [lambda, mu, XR, YR, XL, YL] = ...
%       quad_twopareig(A1, B1, C1, D1, E1, F1, A2, B2, C2, D2, E2, F2, opts)
%   uses mpencil to solve, for i = 1 and 2 at once and for square matrices,
%
%       (Ai + lambda*Bi + mu*Ci + lambda^2*Di + lambda*mu*Ei + mu^2*Fi) * xi = 0
%
%   The results are as for twopareig. A curve of solutions is left out, with the
%   warning mpencil:notIsolated; mpencil_system returns it.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Options that tune
%   MultiParEig's algorithms raise the warning mpencil:ignoredOption.
%
%   See also twopareig, rect_quad_twopareig, mpencil_system.
if nargin < 12, refuse('quad_twopareig', 'it takes twelve matrices: A1, ..., F1, A2, ..., F2'); end
if nargin < 13, opts = []; end
equations = {A1, B1, C1, D1, E1, F1; A2, B2, C2, D2, E2, F2};
[values, right, left] = solve_quadratic('quad_twopareig', equations, 2, @lettered, opts, ceil(nargout / 2) - 1);
lambda = values(:, 1);
mu = values(:, 2);
[XR, YR] = right{:};
[XL, YL] = left{:};
end
