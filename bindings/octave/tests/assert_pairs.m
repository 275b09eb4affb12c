function assert_pairs(A, lambda, X)
%ASSERT_PAIRS Each column of X is a unit null vector of the pencil at that column of lambda.
assert(columns(lambda) > 0);
assert(vecnorm(X, 2, 1), ones(1, columns(lambda)), 1e-13);
residual = 0;
scale = 0;
for i = 1:numel(A)
    residual += (A{i} * X) .* lambda(i, :);
    scale += norm(A{i}, 'fro') * abs(lambda(i, :));
end
assert(vecnorm(residual, 2, 1) ./ scale, zeros(1, columns(lambda)), 1e-13);
end
