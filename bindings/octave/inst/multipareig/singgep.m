function [lambda, nrank, Z, d, X, Y, U, V, DA, DB, SA, SB] = singgep(A, B, opts)
%SINGGEP Stand in for the function of this name in MultiParEig.
%   [lambda, nrank] = singgep(A, B, opts) uses mpencil to find the finite lambda
%   at which the rank of A - lambda*B falls below nrank, its rank at almost every
%   lambda. A and B are m x n. Each lambda is repeated by its multiplicity.
%
%   [lambda, nrank, Z, d, X, Y, U, V, DA, DB, SA, SB] = singgep(A, B, opts) also
%   has the results that describe MultiParEig's perturbed pencil. Nothing is
%   perturbed here, so they describe A - lambda*B itself:
%     d         lambda, and then Inf for each eigenvalue at infinity
%     X, Y      a right and a left null vector for each entry of d. Those of a
%               repeated eigenvalue span its eigenspace
%     U, V      orthonormal columns, m - nrank and n - nrank of them. U'*Y and V'*X
%               are zero, which rules out the null vectors that every lambda has
%     Z         a row for each entry of d: its index, d, |y'*B*x| / sqrt(1+|d|^2),
%               |V'*x|, |U'*y|, the distance to the nearest other entry over
%               sqrt(1+|d|^2), the larger of columns 4 and 5, and 1 if d is
%               finite or 2 if not
%     DA, DB, SA, SB   empty
%
%   These fields of opts are honoured:
%     sep       the largest backward error that counts as an eigenvalue; by
%               default sqrt(eps). Raise it for noisy data. If it is given, a
%               pencil that is within it of a singular one counts as singular
%     nrank     the normal rank, for noisy data. It is ignored, with the warning
%               below, if the pencil is nowhere near one of that rank
%     show      prints Z
%     fp_type   as for multipareig
%   Any other option that is not at its default raises the warning
%   mpencil:ignoredOption. A close rank decision raises mpencil:incomplete.
%
%   See also multipareig, mpencil.
if nargin < 2, refuse('singgep', 'it takes two matrices, A and B'); end
if nargin < 3, opts = []; end
restore = enter(); %#ok<NASGU>
names = 'AB';
[blocks, precision] = read_problem('singgep', {A, B}, @(~, j) names(j), opts);
pencil = blocks{1};
warn_ignored('singgep', opts, singgep_tuning());
tolerance = option(opts, 'sep', sqrt(eps(precision)));
if ~(isnumeric(tolerance) && isscalar(tolerance) && isreal(tolerance) && tolerance >= 0 && tolerance < 1)
    refuse('singgep', 'opts.sep must be one number, at least 0 and below 1');
end
wanted = option(opts, 'nrank', -1);
if ~(isnumeric(wanted) && isscalar(wanted) && isreal(wanted)), refuse('singgep', 'opts.nrank must be one number'); end

rounding = eps;
if isa(A, 'single') || isa(B, 'single'), rounding = double(eps('single')); end
show = option(opts, 'show', false);
with_vectors = nargout > 2 || show;
[values, X, info] = solve_pencil(pencil, double(tolerance), rounding, double(option(opts, 'sep', [])), ...
                                 double(wanted), 2 * with_vectors);
nrank = info.normal_rank;
if wanted >= 0 && wanted ~= nrank
    warning('mpencil:ignoredOption', 'singgep: opts.nrank is ignored: the normal rank is %d', nrank);
end
copies = max(info.multiplicity, 1);
listed = repeated(copies);
finite = values(1, listed).' ~= 0;
d = cast(values(2, listed).', precision);
d(~finite) = Inf;
lambda = reshape(d(finite), [], 1);

if ~with_vectors, return; end
[X, Y, U, V] = pencil_vectors(pencil, values, X, info, copies);
Z = cast(criteria(double(d), pencil{2}, X, Y, U, V), precision);
if show, print_criteria(Z, nrank); end
[X, Y, U, V] = deal(cast(X, precision), cast(Y, precision), cast(U, precision), cast(V, precision));
[DA, DB, SA, SB] = deal([]);
end

function Z = criteria(d, B, X, Y, U, V)
count = numel(d);
weight = hypot(1, abs(d));
distances = abs(d - d.');
distances(1:count + 1:end) = Inf;
gap = min([distances, Inf(count, 1)], [], 2) ./ weight;
gap(isinf(d)) = sum(isinf(d)) == 1;  % the limit as d grows
leaks = sqrt([sum(abs(X' * V) .^ 2, 2), sum(abs(Y' * U) .^ 2, 2)]);
Z = [(1:count)', d, abs(sum((Y' * B) .* X.', 2)) ./ weight, leaks, gap, max(leaks, [], 2), 1 + isinf(d)];
end

function print_criteria(Z, nrank)
fprintf('normal rank %d\n%5s %13s %13s %9s %9s %9s %9s\n', nrank, 'j', 'Re d', 'Im d', 's', '|V''x|', '|U''y|', 'gap');
for row = Z.'
    fprintf('%5d %13.6g %13.6g %9.2g %9.2g %9.2g %9.2g\n', real(row(1:2)), imag(row(2)), real(row(3:6)));
end
end
