function [basis, residuals] = sparse_null_vectors(pencil, value, count)
%SPARSE_NULL_VECTORS The count orthonormal vectors that a square sparse pencil shrinks most at an eigenvalue.
%   residuals has what is left of each, the least first, against the sizes of the terms.
n = size(pencil{1}, 1);
M = sparse(n, n);
scale = realmin;
for t = 1:numel(pencil)
    M = M + value(t) * pencil{t};
    scale = scale + abs(value(t)) * norm(pencil{t}, 1);
end
M = M / scale;
restore = quietly('Octave:singular-matrix', 'Octave:nearly-singular-matrix', 'MATLAB:singularMatrix', ...
                  'MATLAB:nearlySingularMatrix'); %#ok<NASGU> the matrix is singular on purpose

% The shift, which is a rounding error, keeps the factors of an exactly singular matrix regular.
[L, U, P, Q] = lu(M + spdiags(eps * (2 + cos((1:n)' .^ 2)), 0, n, n));
U = U + spdiags(eps * (diag(U) == 0), 0, n, n);
basis = cos((1:n)' .^ 2 * (1:count));  % has no pattern that a null vector might be orthogonal to
for step = 1:3
    [basis, ~] = qr(full(P' * (L' \ (U' \ (Q' * basis)))), 0);
    [basis, ~] = qr(full(Q * (U \ (L \ (P * basis)))), 0);
end
[~, S, V] = svd(full(M * basis), 0);
basis = basis * fliplr(V);
residuals = flipud(diag(S));
end
