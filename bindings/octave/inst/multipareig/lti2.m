function [points, val, err, cand] = lti2(y, opts)
%LTI2 Stand in for the function of this name in MultiParEig.
%   [points, val, err, cand] = lti2(y, opts) uses mpencil to list every real
%   stationary point of the least norm(y - z)^2 with
%
%       z(k+2) + alpha1*z(k+1) + alpha2*z(k) = 0
%
%   points has a row [alpha1, alpha2] for each, and val has their costs,
%   ascending. For more than 200 values it has the optimum alone, with the warning
%   mpencil:incomplete. err, cand and opts are as for arma11.
%
%   See also arma11, mpencil_realize2.
if nargin < 1, refuse('lti2', 'it takes a series y'); end
if nargin < 2, opts = []; end
[points, val, err, cand] = stationary_points('lti2', @(y, settings) mpencil_realize2(y, settings), 2, y, opts);
end
