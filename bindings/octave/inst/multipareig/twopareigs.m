function [lambda, mu, X, Y, flag] = twopareigs(A1, B1, C1, A2, B2, C2, k, opts)
%TWOPAREIGS Stand in for the function of this name in MultiParEig.
%   [lambda, mu, X, Y, flag] = twopareigs(A1, B1, C1, A2, B2, C2, k, opts) uses
%   mpencil to find those k solutions of
%
%       (A1 - lambda*B1 - mu*C1) * x = 0,   (A2 - lambda*B2 - mu*C2) * y = 0
%
%   whose mu is nearest 0, the nearest first. k is 6 if it is left out, and counts
%   a multiple eigenvalue as often as its multiplicity. The matrices may be
%   singular, and mu may be 0. Sparse ones stay sparse.
%
%   lambda and mu are columns, and X and Y have an x and a y for each entry. flag
%   is 0, or 1 if the answer may be incomplete or is short of finite eigenvalues;
%   a warning then says why. A list of k that the library could not check for
%   nearer ones has the flag 0 and no warning; mpencil_system tells the two apart.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Options that tune
%   MultiParEig's iterations cannot change the answer, and pass in silence.
%
%   See also twopareig, twopareigs_si, twopareigs_jd, threepareigs, mpencil_system.
if nargin < 6, refuse('twopareigs', 'it takes six matrices: A1, B1, C1, A2, B2, C2'); end
if nargin < 7, k = 6; end
if nargin < 8, opts = []; end
restore = enter(); %#ok<NASGU>
[values, vectors, flag] = solve_nearest('twopareigs', {A1, B1, C1; A2, B2, C2}, k, opts, nargout > 2);
lambda = values(:, 1);
mu = values(:, 2);
[X, Y] = vectors{:};
end
