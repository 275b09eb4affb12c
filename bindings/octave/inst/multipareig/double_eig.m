function lambda = double_eig(A, B, opts)
%DOUBLE_EIG Stand in for the function of this name in MultiParEig.
%   lambda = double_eig(A, B, opts) uses mpencil to find every finite lambda at
%   which A + lambda*B has a multiple eigenvalue. A and B are n x n.
%
%   lambda is a column, with n*(n-1) entries for general matrices. Each value is
%   repeated by its multiplicity, which is 2 where two eigenvalues cross. An
%   eigenvalue that is multiple for every lambda is left out, with the warning
%   mpencil:notIsolated.
%
%   opts.fp_type and opts.rng_seed are as for multipareig. Options that tune
%   MultiParEig's rank decisions cannot change the answer, and pass in silence.
%
%   See also mpencil_critical_points, twopareig.
if nargin < 2, refuse('double_eig', 'it takes two matrices, A and B'); end
if nargin < 3, opts = []; end
restore = enter(); %#ok<NASGU>
names = 'AB';
[blocks, precision] = read_problem('double_eig', {A, B}, @(~, j) names(j), opts);
if size(A, 1) ~= size(A, 2), refuse('double_eig', 'A is %d x %d; it must be square', size(A)); end
settings = struct('seed', {option(opts, 'rng_seed', 0)}, 'vectors', 'none');
[values, ~, info] = mpencil_critical_points({-blocks{1}{1}, blocks{1}{2}, eye(size(A))}, 2, settings);
lambda = cast(values(2, repeated(finite_copies('double_eig', info, 'mpencil_critical_points'))).', precision);
end
