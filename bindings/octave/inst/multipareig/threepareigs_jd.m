function [lambda, mu, eta, XR, YR, ZR, XL, YL, ZL, residuals, history] = ...
    threepareigs_jd(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%THREEPAREIGS_JD Stand in for the function of this name in MultiParEig.
%   [lambda, mu, eta, XR, YR, ZR, XL, YL, ZL, residuals, history] = ...
%       threepareigs_jd(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%   is twopareigs_jd for the three equations of threepareigs. opts.target has
%   three numbers, the extraction 'mineta' takes the place of 'minmu', and
%   opts.ZPr joins opts.XPr and opts.YPr.
%
%   See also twopareigs_jd, threepareigs, mpencil_system.
if nargin < 12, refuse('threepareigs_jd', 'it takes twelve matrices: A1, B1, C1, D1, A2, ..., D3'); end
if nargin < 13, k = 6; end
if nargin < 14, opts = []; end
equations = {A1, B1, C1, D1; A2, B2, C2, D2; A3, B3, C3, D3};
[values, right, left] = solve_targeted('threepareigs_jd', equations, k, opts, ceil(nargout / 3) - 1);
[lambda, mu, eta] = deal(values(:, 1), values(:, 2), values(:, 3));
[XR, YR, ZR] = right{:};
[XL, YL, ZL] = left{:};
[residuals, history] = deal([]);
end
