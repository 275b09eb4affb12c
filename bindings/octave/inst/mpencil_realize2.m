function [models, info, bound] = mpencil_realize2(y, opts)
%MPENCIL_REALIZE2 Find the globally optimal second-order realization of a series.
%   [models, info, bound] = mpencil_realize2(y, opts) minimizes norm(y - z)^2 subject to
%
%       z(k+2) + alpha1*z(k+1) + alpha2*z(k) = 0
%
%   models is a struct array of every real stationary point, best first, with
%   the fields alpha1, alpha2, cost, and relative_cost, which is the cost over
%   norm(y)^2. For more than 200 values, or with wanted = 1, it holds the
%   optimum alone.
%   info and opts are as for mpencil_h2_reduce.
%
%   See also mpencil_h2_reduce, mpencil_arma11.
require(nargin >= 1, 'call it as mpencil_realize2(y, opts)');
if nargin < 2, opts = []; end
[models, info, bound] = unpack_models(call_library('realize2', opts, as_real_vector(y, 'y')), 'alpha1', 1, 'alpha2', 2);
end
