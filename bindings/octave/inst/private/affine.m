function points = affine(lambda)
%AFFINE The coordinates lambda_i / lambda_0 of those columns that are finite.
finite = lambda(:, lambda(1, :) ~= 0);
points = finite(2:end, :) ./ finite(1, :);
end
