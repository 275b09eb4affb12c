function [lambda, mu, eta, X1, X2, X3, flag, history] = ...
    threepareigs_si(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%THREEPAREIGS_SI Stand in for the function of this name in MultiParEig.
%   [lambda, mu, eta, X1, X2, X3, flag, history] = ...
%       threepareigs_si(A1, B1, C1, D1, A2, B2, C2, D2, A3, B3, C3, D3, k, opts)
%   gives what threepareigs does: the k eigenvalues whose eta is nearest 0. flag
%   is as for twopareigs, and history is [].
%
%   Only eigenvalues with abs(eta) < opts.etamax are listed. If that leaves fewer
%   than k, flag is 1.
%
%   See also threepareigs, threepareigs_jd, mpencil_system.
if nargin < 12, refuse('threepareigs_si', 'it takes twelve matrices: A1, B1, C1, D1, A2, ..., D3'); end
if nargin < 13, k = 6; end
if nargin < 14, opts = []; end
restore = enter(); %#ok<NASGU>
if ~(isempty(opts) || (isstruct(opts) && isscalar(opts))), refuse('threepareigs_si', 'opts must be one struct'); end
bound = option(opts, 'etamax', Inf);
if ~(isnumeric(bound) && isscalar(bound) && isreal(bound) && bound > 0)
    refuse('threepareigs_si', 'opts.etamax must be one positive number');
end
equations = {A1, B1, C1, D1; A2, B2, C2, D2; A3, B3, C3, D3};
[values, vectors, flag] = solve_nearest('threepareigs_si', equations, k, opts, nargout > 3, struct('bound', bound));
[lambda, mu, eta] = deal(values(:, 1), values(:, 2), values(:, 3));
[X1, X2, X3] = vectors{:};
history = [];
end
