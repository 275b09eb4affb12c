function [P, lift, infinite] = without_infinity(P)
%WITHOUT_INFINITY Deflate the infinite eigenvalues of a projected pencil, by Van Dooren's staircase.
%   Rounding would scatter them too far to be told from large finite ones. infinite(j) is the number of their Jordan
%   blocks of size j or more. [X, Y] = lift(X, Y, T) takes right and left bases of the remainder, with
%   P.B * X = P.M * X * T, back to the pencil that was given.
steps = {};
infinite = zeros(1, 0);
noise = P.noise;  % grows along the chains
while ~isempty(P.B)
    n = size(P.B, 1);
    [Q, R, ~] = qr([P.B; P.below]', 0);
    [r, noise, sure] = rank_by_gap(pivots_of(R), noise, min(1e4 * noise, sqrt(noise) / 10));
    P.sure = P.sure && sure;
    if r == n, break; end
    [Z, R] = qr(P.M * Q(:, r + 1:n));
    B = Z' * (P.B * Q(:, 1:r));
    M = Z' * (P.M * Q(:, 1:r));
    [gone, kept] = deal(1:n - r, n - r + 1:n);
    steps{end + 1} = struct('Q', Q, 'Z', Z(:, kept), 'R', R(gone, :), 'B', B(gone, :), 'M', M(gone, :)); %#ok<AGROW>
    infinite(end + 1) = n - r; %#ok<AGROW>
    [P.B, P.M, P.below, P.beside] = deal(B(kept, :), M(kept, :), P.below * Q(:, 1:r), Z(:, kept)' * P.beside);
end
lift = @(X, Y, T) lifted(steps, X, Y, T);
end

function [X, Y] = lifted(steps, X, Y, T)
for j = numel(steps):-1:1
    step = steps{j};
    X = step.Q * [X; step.R \ (step.B * (X / T) - step.M * X)];
    Y = step.Z * Y;
end
end
