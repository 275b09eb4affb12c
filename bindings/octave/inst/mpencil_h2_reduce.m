function [models, info, bound] = mpencil_h2_reduce(numerator, denominator, order, opts)
%MPENCIL_H2_REDUCE Find the globally optimal H2 reduction of a system.
%   [models, info, bound] = mpencil_h2_reduce(numerator, denominator, order, opts)
%   reduces a stable, strictly proper, continuous-time system to a lower order.
%   Coefficients are by descending powers of s. opts is optional, as for mpencil.
%
%   models is a struct array of the real stable stationary models, best first:
%     numerator, denominator   the denominator is monic
%     cost                     the H2 norm of the error
%     relative_cost            that over the H2 norm of the system
%
%   info.is_global is true if models(1) is the global optimum. If not, the
%   warning mpencil:incomplete is raised, and info.status and info.message say so.
%
%   bound, which every fit gives as its third result, has the grounds:
%     lower_bound   no model has a lower cost; 0 if nothing is known
%     complete      true if the list has every stationary point
%
%   See also mpencil_h2_reduce_state_space, mpencil_arma11, mpencil_realize2, mpencil.
require(nargin >= 3, 'call it as mpencil_h2_reduce(numerator, denominator, order, opts)');
if nargin < 4, opts = []; end
order = as_integers(order, 'order');
outcome = call_library('h2_reduce', opts, as_real_vector(numerator, 'numerator'), ...
                       as_real_vector(denominator, 'denominator'), order);
[models, info, bound] = unpack_models(outcome, 'numerator', 1:order, 'denominator', order + 1:2 * order + 1);
end
