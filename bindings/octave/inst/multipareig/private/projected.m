function P = projected(A, B, angle, settings)
%PROJECTED A + lambda*B, of matrices of norm 1, cut down to its normal rank.
%   The cut drops the null vectors of M = cos(angle)*A + sin(angle)*B. It leaves the regular pencil P.B - t*P.M, in
%   which t = 0 stands for an infinite lambda. That has all the eigenvalues of the whole, and others that depend on
%   the angle. The true ones are those with P.below * x = 0 and y' * P.beside = 0, for the parts of B that were cut
%   off (Hochstenbach, Mehl and Plestenjak, "Solving singular generalized eigenvalue problems", part II).
%   The first P.rank columns of P.left and P.right are the bases of the cut. settings is that of regular_part.
[P.left, R, order] = qr(cos(angle) * A + sin(angle) * B, 'vector');
pivots = [pivots_of(R); 0];
[r, P.noise, P.sure] = rank_by_gap(pivots(1:end - 1), settings.rounding, ...
                                   min(1e4 * settings.rounding, sqrt(settings.rounding)));
exact = sum(pivots > 10 * eps);
if ~isempty(settings.noise) && any(pivots(1:r) <= settings.noise)
    [r, P.sure] = deal(sum(pivots > settings.noise), true);
end
if pivots(r + 1) > 1e4 * eps
    % So large a pivot may be that of an eigenvalue near this point, and not noise.
    [~, other, ~] = qr(A + exp(1i * angle) * B, 0);
    P.sure = P.sure && abs(other(r + 1, r + 1)) <= 30 * pivots(r + 1);
end
wanted = settings.rank;
if any(wanted == 0:exact) && (wanted >= r || pivots(wanted + 1) <= 1e-3 * min([1; pivots(1:wanted)]))
    [r, P.sure] = deal(wanted, true);
end
P.rank = r;
P.noise = max(settings.rounding, pivots(r + 1));

R(:, order) = R;
[P.right, L] = qr(R(1:r, :)');
P.M = L(1:r, :)';
if nnz(B) < numel(B) / 50, B = sparse(B); end  % as operator determinants often are
B = P.left' * (B * P.right);
[P.B, P.below, P.beside] = deal(B(1:r, 1:r), B(r + 1:end, 1:r), B(1:r, r + 1:end));
end
