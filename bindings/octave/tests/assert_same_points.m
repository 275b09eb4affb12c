function assert_same_points(lambda, expected, tolerance)
%ASSERT_SAME_POINTS The rows of lambda are those of expected, in any order.
assert(size(lambda), size(expected));
for point = expected.'
    [distance, j] = min(vecnorm(lambda - point.', 2, 2));
    assert(distance, 0, tolerance * (1 + norm(point)));
    lambda(j, :) = [];
end
end
