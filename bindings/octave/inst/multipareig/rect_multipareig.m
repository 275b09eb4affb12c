function [lambda, X] = rect_multipareig(A, opts)
%RECT_MULTIPAREIG Stand in for the function of this name in MultiParEig.
%   [lambda, X] = rect_multipareig(A, opts) uses mpencil to solve
%
%       (A{1} + lambda(1)*A{2} + ... + lambda(k)*A{k+1}) * x = 0
%
%   for matrices of size (n+k-1) x n. lambda has a row for each finite isolated
%   eigenvalue, repeated by its multiplicity, and X has a column for each row.
%   The columns of a repeated eigenvalue span its eigenspace.
%
%   Eigenvalues at infinity are left out. So are curves of solutions, with the
%   warning mpencil:notIsolated; mpencil itself returns both.
%
%   opts.fp_type, 'single' or 'double', is the class of the results; by default
%   they are single if A{1} is. The work is in double precision. opts.rng_seed is
%   the seed. The other options tune MultiParEig's algorithms, and are ignored.
%
%   See also mpencil.
restore = enter(); %#ok<NASGU>
if nargin < 1 || ~iscell(A) || numel(A) < 2
    refuse('rect_multipareig', 'A must be a cell array of at least two matrices');
end
if nargin < 2, opts = []; end
[m, n] = size(A{1});
k = numel(A) - 1;
if m ~= n + k - 1
    refuse('rect_multipareig', 'A{1} is %d x %d; with %d parameters it must be %d x %d', m, n, k, n + k - 1, n);
end
precision = 'double';
if isa(A{1}, 'single'), precision = 'single'; end
precision = option(opts, 'fp_type', precision);
if ~any(strcmp(precision, {'single', 'double'}))
    error('mpencil:unsupported', 'rect_multipareig: opts.fp_type must be ''single'' or ''double''');
end

sides = double(nargout >= 2);
settings = struct('seed', {option(opts, 'rng_seed', 0)}, 'finite_only', true, 'vectors', vectors_for(sides));
[values, vectors, info] = mpencil(A(:), settings);
copies = finite_copies('rect_multipareig', info);
lambda = cast(values(2:end, repeated(copies)).', precision);
right = listed_vectors({A(:)}, values, vectors, info, copies, sides, precision);
X = right{1};
end
