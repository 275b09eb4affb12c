function [points, val, err, cand] = arma21(y, opts)
%ARMA21 Stand in for the function of this name in MultiParEig.
%   [points, val, err, cand] = arma21(y, opts) uses mpencil to list every real
%   stationary point of the least norm(e)^2 with
%
%       y(k) + alpha1*y(k-1) + alpha2*y(k-2) = e(k) + gamma*e(k-1)
%
%   points has a row [alpha1, alpha2, gamma] for each, and val has their costs,
%   ascending. The rest is as for arma11.
%
%   See also arma11, mpencil_arma.
if nargin < 1, refuse('arma21', 'it takes a series y'); end
if nargin < 2, opts = []; end
[points, val, err, cand] = stationary_points('arma21', @(y, settings) mpencil_arma(y, 2, 1, settings), 3, y, opts);
end
