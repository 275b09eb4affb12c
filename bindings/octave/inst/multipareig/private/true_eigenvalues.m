function [found, sure, met] = true_eigenvalues(P, lift, tolerance, excuse, earlier)
%TRUE_EIGENVALUES The eigenvalues of a projected pencil that the whole has too, and whether all were clear cases.
%   P and lift are from without_infinity. found has a struct for each distinct eigenvalue: lifted bases X and Y of its
%   right and left deflating subspaces, its noise, t, and the relative spread that the noise gives t.
%   A true eigenvalue leaves a residual within the tolerance in the parts that were cut off; met lists those t. But so
%   does every number near a long Jordan chain, at infinity above all. It must therefore also stay put when the
%   projection changes: either its drift, the first-order estimate of that, is small, or it is among the earlier t,
%   which other projections met. earlier is NaN if there were none.
%   [yes, sure] = excuse(t, residual) may admit an eigenvalue whose residual is too large.
[sure, met] = deal(true, zeros(1, 0));
found = struct('X', {}, 'Y', {}, 'noise', {}, 't', {}, 'spread', {});
if isempty(P.B), return; end
[X, t, Y] = eig(P.B, P.M, 'vector');
[X, t, Y] = deal(unit_columns(X), t.', unit_columns(Y));
lengths = @(V) sqrt(sum(abs(V) .^ 2, 1));
residual = max(max(lengths(P.below * X), lengths(P.beside' * Y)), P.noise);
condition = 1 ./ abs(sum(conj(Y) .* (P.M * X), 1));
[excused, clear_case] = deal(false(size(t)), true(size(t)));
for j = find(residual > tolerance & residual .* condition <= 0.3 * abs(t))
    [excused(j), clear_case(j)] = excuse(t(j), residual(j));
end
near = find(residual <= tolerance | excused);
if isempty(near), return; end
groups = clusters(P.B, P.M, t(near), max(residual(near), 4 * P.noise), condition(near));
groups = cellfun(@(group) near(group), groups, 'UniformOutput', false);
[X, Y, T] = subspaces(P, X, Y, t, groups);
each = @(action) cellfun(action, groups);
split = @(V) mat2cell(V, size(V, 1), each(@numel));
[met, noise] = deal(each(@(own) mean(t(own))), each(@(own) max(residual(own))));
spread = noise ./ abs(met) ./ cellfun(@(y, image) min(svd(y' * image)), split(Y), split(P.M * X));
[X, Y] = lift(X, Y, T);
drift = spread .* cellfun(@norm, split(X));

agreement = max(1e3 * tolerance, 1e-5);
% Where every residual is either rounding or above the tolerance, little is left for the drift to decide.
steady = drift <= max(agreement / 10, 0.1 * all(noise <= 1e4 * eps));
moved = min([abs(met - earlier(:)); Inf(size(met))], [], 1) ./ abs(met);
repeats = moved <= max(agreement, min(10 * spread, 1e-3));
kept = steady | repeats | (each(@(own) any(excused(own))) & drift <= 0.3);
% A refusal is final if the residual is well above rounding; or, at a second look, if a lone eigenvalue moves freely.
if any(isnan(earlier))
    sure = all(kept | (spread > 1e-2 & noise > 1e4 * eps));
else
    sure = all(kept | (min(drift, 5 * moved) > 0.1 & each(@isscalar)) | noise > 1e6 * eps);
end
sure = sure && all(clear_case([groups{kept}]));
found = struct('X', split(X), 'Y', split(Y), 'noise', num2cell(noise), 't', num2cell(met), ...
               'spread', num2cell(spread));
found = found(kept);
end

function [X, Y, T] = subspaces(P, right, left, t, groups)
% Orthonormal bases for each group of the eigenvalues t, side by side, with P.B * X = P.M * X * T.
[X, Y, T] = deal(cell(size(groups)));
form = {};
for j = 1:numel(groups)
    [own, m] = deal(groups{j}, numel(groups{j}));
    [X{j}, Y{j}, T{j}] = deal(right(:, own), left(:, own), t(own));
    if m == 1, continue; end
    % The factor makes the generalized Schur form the complex one in every version of qz.
    if isempty(form), [form{1:4}] = qz(exp(1i) * P.B, exp(1i) * P.M); end
    % The form scatters a multiple eigenvalue in its own way, so its entries go by which they are nearer to.
    distances = abs(diag(form{1}) ./ diag(form{2}) - t);
    inside = min(distances(:, own), [], 2);
    distances(:, own) = 1;
    [~, order] = sort(inside ./ min(distances, [], 2));
    chosen = ismember((1:numel(t))', order(1:m));
    [B, M, ~, Z] = ordqz(form{:}, chosen);
    [~, ~, Q] = ordqz(form{:}, ~chosen);
    [X{j}, Y{j}, T{j}] = deal(Z(:, 1:m), Q(end - m + 1:end, :)', M(1:m, 1:m) \ B(1:m, 1:m));
end
[X, Y, T] = deal([X{:}], [Y{:}], blkdiag(T{:}));
end
