function [lambda, mu, XR, YR, XL, YL, residuals, history] = twopareigs_jd(A1, B1, C1, A2, B2, C2, k, opts)
%TWOPAREIGS_JD Stand in for the function of this name in MultiParEig.
%   [lambda, mu, XR, YR, XL, YL, residuals, history] = ...
%       twopareigs_jd(A1, B1, C1, A2, B2, C2, k, opts)
%   uses mpencil to find k solutions of
%
%       (A1 - lambda*B1 - mu*C1) * x = 0,   (A2 - lambda*B2 - mu*C2) * y = 0
%
%   XR and YR have their right vectors, and XL and YL their left ones. residuals
%   and history are []. opts.extraction says which are listed, the best first:
%
%     'mindist'    the nearest to the point opts.target, which is [0 0] by default.
%                  This is the default, and 'minres' gives the same.
%     'minmu'      those with the least abs(mu), whatever the target
%     'maxdist'    the farthest from the target; all are found to choose them
%     'maxlambda'  those with the largest real(lambda), likewise
%
%   opts.XPr and opts.YPr may hold the XR and YR of earlier calls, whose
%   eigenvalues are then left out. k and the other options are as for twopareigs.
%
%   See also twopareigs, threepareigs_jd, mpencil_system.
if nargin < 6, refuse('twopareigs_jd', 'it takes six matrices: A1, B1, C1, A2, B2, C2'); end
if nargin < 7, k = 6; end
if nargin < 8, opts = []; end
[values, right, left] = solve_targeted('twopareigs_jd', {A1, B1, C1; A2, B2, C2}, k, opts, ceil(nargout / 2) - 1);
[lambda, mu] = deal(values(:, 1), values(:, 2));
[XR, YR] = right{:};
[XL, YL] = left{:};
[residuals, history] = deal([]);
end
