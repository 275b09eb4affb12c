function [models, info, bound] = mpencil_arma11(y, opts)
%MPENCIL_ARMA11 Fit the globally optimal ARMA(1,1) model to a series.
%   [models, info, bound] = mpencil_arma11(y, opts) minimizes norm(e)^2 subject to
%
%       y(k) + alpha*y(k-1) = e(k) + gamma*e(k-1)
%
%   models is a struct array of every real stationary point, best first, with
%   the fields alpha, gamma, cost, and relative_cost, which is the cost over that
%   of the zero model. The first is the optimum for abs(gamma) <= 1; if that has
%   gamma = 1 or -1, it is listed although it is not stationary.
%   info and opts are as for mpencil_h2_reduce.
%
%   See also mpencil_arma, mpencil_h2_reduce, mpencil_realize2.
require(nargin >= 1, 'call it as mpencil_arma11(y, opts)');
if nargin < 2, opts = []; end
[models, info, bound] = unpack_models(call_library('arma11', opts, as_real_vector(y, 'y')), 'alpha', 1, 'gamma', 2);
end
