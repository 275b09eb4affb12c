function [lambda, mu] = singtwopar(A1, B1, C1, A2, B2, C2, opts)
%SINGTWOPAR Stand in for the function of this name in MultiParEig.
%   [lambda, mu] = singtwopar(A1, B1, C1, A2, B2, C2, opts) uses mpencil to solve
%
%       (A1 - lambda*B1 - mu*C1) * x = 0,   (A2 - lambda*B2 - mu*C2) * y = 0
%
%   lambda and mu are those of twopareig with opts.singular.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Options that tune
%   MultiParEig's algorithms raise the warning mpencil:ignoredOption.
%
%   See also twopareig, mpencil_system.
if nargin < 6, refuse('singtwopar', 'it takes six matrices: A1, B1, C1, A2, B2, C2'); end
if nargin < 7, opts = []; end
if isempty(opts), opts = struct(); end
if isstruct(opts) && isscalar(opts), opts.singular = true; end
tuning = singgep_tuning('sc_steps', 0, 'no_rotation', 0, 'rrqr', 0, 'rankeps', 1e-12, 'nrank', -1, ...
                        'sep', sqrt(eps), 'show', 0);
values = solve_square('singtwopar', {A1, B1, C1; A2, B2, C2}, @lettered, opts, 0, tuning);
lambda = values(:, 1);
mu = values(:, 2);
end
