function [lambda, mu, X1, X2, flag] = twopareigs_si(A1, B1, C1, A2, B2, C2, k, opts)
%TWOPAREIGS_SI Stand in for the function of this name in MultiParEig.
%   [lambda, mu, X1, X2, flag] = twopareigs_si(A1, B1, C1, A2, B2, C2, k, opts)
%   gives what twopareigs does: the k eigenvalues whose mu is nearest 0.
%
%   See also twopareigs, twopareigs_jd, mpencil_system.
if nargin < 6, refuse('twopareigs_si', 'it takes six matrices: A1, B1, C1, A2, B2, C2'); end
if nargin < 7, k = 6; end
if nargin < 8, opts = []; end
restore = enter(); %#ok<NASGU>
[values, vectors, flag] = solve_nearest('twopareigs_si', {A1, B1, C1; A2, B2, C2}, k, opts, nargout > 2);
[lambda, mu] = deal(values(:, 1), values(:, 2));
[X1, X2] = vectors{:};
end
