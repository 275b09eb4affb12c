function [points, val, err, cand] = arma11(y, opts)
%ARMA11 Stand in for the function of this name in MultiParEig.
%   [points, val, err, cand] = arma11(y, opts) uses mpencil to list every real
%   stationary point of the least norm(e)^2 with
%
%       y(k) + alpha*y(k-1) = e(k) + gamma*e(k-1)
%
%   points has a row [alpha, gamma] for each, and val has their costs,
%   ascending. A model with abs(gamma) = 1 is not listed, even if it is better.
%
%   err is a column of zeros, and measures nothing: the library checks each point
%   itself. cand is points again, as complex solutions are not sought.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Other options cannot
%   change the answer, and pass in silence.
%
%   See also arma21, lti2, mpencil_arma.
if nargin < 1, refuse('arma11', 'it takes a series y'); end
if nargin < 2, opts = []; end
[points, val, err, cand] = stationary_points('arma11', @(y, settings) mpencil_arma(y, 1, 1, settings), 2, y, opts);
end
