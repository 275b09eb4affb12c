function [models, info, bound] = mpencil_arma(y, p, q, opts)
%MPENCIL_ARMA Fit the globally optimal invertible ARMA(p,q) model to a series.
%   [models, info, bound] = mpencil_arma(y, p, q, opts) minimizes norm(e)^2 subject to
%
%       y(k) + alpha(1)*y(k-1) + ... + alpha(p)*y(k-p) = e(k) + gamma(1)*e(k-1) + ... + gamma(q)*e(k-q)
%
%   for every k above p. q is 0, 1 or 2, and y has at least 2*p + 1 values.
%
%   models is a struct array, best first, with the rows alpha and gamma, cost, and
%   relative_cost, which is the cost over that of the zero model. With q = 1 it has
%   every real stationary point; if a model with gamma = 1 or -1 is better, that
%   comes first. With q = 2 it has the optimum alone.
%   info, bound and opts are as for mpencil_h2_reduce.
%
%   See also mpencil_arma11, mpencil_realize2, mpencil_h2_reduce.
require(nargin >= 3, 'call it as mpencil_arma(y, p, q, opts)');
if nargin < 4, opts = []; end
p = as_integers(p, 'p');
q = as_integers(q, 'q');
outcome = call_library('arma', opts, as_real_vector(y, 'y'), p, q);
[models, info, bound] = unpack_models(outcome, 'alpha', 1:p, 'gamma', p + 1:p + q);
end
