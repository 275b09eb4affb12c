function X = null_vectors(pencil, values, copies, spans, choices)
%NULL_VECTORS Null vectors of a full pencil, square or tall: copies(j) columns for each eigenvalue values(:, j).
%   The null space there has spans(j) dimensions, and column k is vector choices(k) of its basis.
[m, n] = size(pencil{1});
terms = reshape(cat(3, pencil{:}), m * n, numel(pencil));
restore = quietly('Octave:singular-matrix', 'Octave:nearly-singular-matrix', 'MATLAB:singularMatrix', ...
                  'MATLAB:nearlySingularMatrix'); %#ok<NASGU> the matrices are singular on purpose

start = cos((1:n)' .^ 2);  % has no pattern that a null vector might be orthogonal to
X = zeros(n, sum(copies));
last = cumsum(copies);
for j = find(copies)
    basis = null_basis(reshape(terms * values(:, j), m, n), start, spans(j));
    places = last(j) - copies(j) + 1:last(j);
    X(:, places) = basis(:, choices(places));
end
end

function basis = null_basis(M, start, span)
basis = NaN;
if span == 1, basis = inverse_iteration(M, start); end
if ~all(isfinite(basis))
    [~, ~, basis] = svd(M, 0);
    basis = basis(:, end:-1:end - span + 1);
end
end

function x = inverse_iteration(M, x)
% Towards the singular vector of the least singular value, at a tenth of the cost of an SVD. It is not finite if M is
% zero, or if many tiny pivots make it overflow.
n = size(M, 2);
R = qr(M / norm(M, 1));
R = triu(R(1:n, :));
tiny = find(abs(diag(R)) < eps);
R((tiny - 1) * (n + 1) + 1) = eps;
for step = 1:2
    x = R \ (R' \ x);
    x = x / norm(x);
end
end
