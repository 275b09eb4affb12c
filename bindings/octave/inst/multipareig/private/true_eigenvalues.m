function [found, sure] = true_eigenvalues(P, tolerance, excuse)
%TRUE_EIGENVALUES The eigenvalues of a projected pencil that the whole has too, and whether all were clear cases.
%   found has a struct for each distinct one: bases X and Y of its right and left deflating subspaces, T with
%   P.B * X = P.M * X * T, its noise, and is_real. An eigenvalue is true if the parts that were cut off leave a
%   residual within the tolerance, and if that residual could hardly move it. Near a long Jordan chain, at infinity
%   above all, every number has a small residual.
%   [yes, sure] = excuse(t, residual) may admit an eigenvalue whose residual is too large.
found = struct('X', {}, 'Y', {}, 'T', {}, 'noise', {}, 'is_real', {});
sure = true;
if isempty(P.B), return; end
[X, t, Y] = eig(P.B, P.M, 'vector');
[X, t, Y] = deal(unit_columns(X), t.', unit_columns(Y));
lengths = @(V) sqrt(sum(abs(V) .^ 2, 1));
residual = max(max(lengths(P.below * X), lengths(P.beside' * Y)), P.noise);
excused = false(size(t));
for j = find(residual > tolerance)
    [excused(j), clear_case] = excuse(t(j), residual(j));
    sure = sure && clear_case;
end
near = residual <= tolerance | excused;
[X, Y, t, residual, excused] = deal(X(:, near), Y(:, near), t(near), residual(near), excused(near));
groups = clusters(P.B, P.M, t, residual, 1 ./ abs(sum(conj(Y) .* (P.M * X), 1)));
if numel(groups) < numel(t), form = triangular(P); end

limit = max(1e3 * tolerance, 1e-5);
for group = groups
    own = group{1};
    if isscalar(own)
        [x, y, T] = deal(X(:, own), Y(:, own), t(own));
    else
        [x, y, T] = subspaces(form, t(own));
    end
    noise = max(residual(own));
    drift = noise / (min(svd(y' * (P.M * x))) * abs(mean(t(own))));
    if drift <= limit || all(excused(own))
        is_real = isreal(P.B) && isreal(P.M) && any(t(own) == conj(t(own(1))));
        found(end + 1) = struct('X', x, 'Y', y, 'T', T, 'noise', noise, 'is_real', is_real); %#ok<AGROW>
    end
    % What is refused although its residual is mere rounding may be a true eigenvalue that is very sensitive.
    is_close = drift > limit / 10 && (drift < 3 * limit || min(residual(own)) < 500 * eps);
    sure = sure && (~is_close || all(excused(own)));
end
end

function form = triangular(P)
% The generalized Schur form. The factor makes it the complex one in every version of qz.
form = cell(1, 4);
[form{:}] = qz(exp(1i) * P.B, exp(1i) * P.M);
end

function [X, Y, T] = subspaces(form, t)
m = numel(t);
[~, order] = sort(min(abs(diag(form{1}) ./ diag(form{2}) - t), [], 2));
own = false(size(order));
own(order(1:m)) = true;
[B, M, ~, Z] = ordqz(form{:}, own);
[~, ~, Q] = ordqz(form{:}, ~own);
[X, Y, T] = deal(Z(:, 1:m), Q(end - m + 1:end, :)', M(1:m, 1:m) \ B(1:m, 1:m));
end
