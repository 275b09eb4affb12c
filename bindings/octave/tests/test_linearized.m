function tests = test_linearized()
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function row = linearized(coefficients, exponents)
% The equation sum(coefficients{j} * lambda .^ exponents(j, :)) * x = 0, as a row for multipareig. Its unknowns are x
% times each monomial below the top degree. The exponents hold every monomial up to that degree, 1 first.
n = rows(coefficients{1});
lower = exponents(sum(exponents, 2) < max(sum(exponents, 2)), :);
row = repmat({zeros(n * rows(lower))}, 1, columns(exponents) + 1);
block = @(j) (j - 1) * n + (1:n);
row{1}(1:n, 1:n) = coefficients{1};
for j = 2:rows(exponents)
    v = find(exponents(j, :), 1);
    [~, at] = ismember([exponents(j, :); exponents(j, :) - (1:columns(exponents) == v)], lower, 'rows');
    row{v + 1}(1:n, block(at(2))) = -coefficients{j};
    if at(1), [row{1}(block(at(1)), block(at(1))), row{v + 1}(block(at(1)), block(at(2)))] = deal(eye(n)); end
end
end

function [A, blocks] = random_system(n, k, degree, draw)
exponents = dec2base(0:(degree + 1) ^ k - 1, degree + 1) - '0';
exponents = exponents(sum(exponents, 2) <= degree, :);
for i = 1:k
    coefficients = arrayfun(@(~) draw(n), 1:rows(exponents), 'UniformOutput', false);
    A(i, :) = linearized(coefficients, exponents);
    blocks{i} = {coefficients, exponents'};
end
end

function test_a_linearization_has_the_solutions_of_its_polynomials()
for shape = [1 2 3; 1 2 4; 2 2 2; 1 3 2]'
    for draw = {@randn, @(n) complex(randn(n), randn(n))}
        [A, blocks] = random_system(num2cell(shape){:}, draw{1});
        [lambda, X, Y] = multipareig(A, struct('singular', 1));
        assert(rows(lambda), (shape(1) * shape(3)) ^ shape(2));
        assert_same_points(lambda, mpencil_system(blocks)(2:end, :).', 1e-11);
        for i = 1:rows(A), assert_null_vectors(A(i, :), lambda, [X{:, i}], [Y{:, i}]); end
    end
end
end

function test_long_chains_at_infinity_neither_add_nor_hide_a_solution()
for shape = [3 2 3; 2 2 4; 1 2 6; 2 3 2]'
    [A, blocks] = random_system(num2cell(shape){:}, @randn);
    assert_same_points(multipareig(A, struct('singular', 1)), mpencil_system(blocks)(2:end, :).', 1e-9);
end
end

function test_a_multiple_solution_of_a_linearization_is_repeated()
% The circle lambda^2 + mu^2 = 1 touches the parabola mu = lambda^2 - 1 at (0, -1).
exponents = [0 0; 1 0; 0 1; 2 0; 1 1; 0 2];
A = [linearized({-1, 0, 0, 1, 0, 1}, exponents); linearized({-1, 0, -1, 1, 0, 0}, exponents)];
lambda = multipareig(A, struct('singular', 1));
assert(lambda, [-1 0; 0 -1; 0 -1; 1 0], 1e-13);
assert({isreal(lambda), lambda(2, :), lambda(2, 1)}, {true, lambda(3, :), 0});
end

function test_equations_that_share_rows_without_parameters()
% As boundary conditions give them. Each such row costs its equation one degree.
A = arrayfun(@(~) randn(9), zeros(2, 3), 'UniformOutput', false);
A(:, 2:3) = cellfun(@(matrix) [zeros(2, 9); matrix(3:9, :)], A(:, 2:3), 'UniformOutput', false);
interior = A;
for i = 1:2
    interior(i, :) = cellfun(@(matrix) matrix(3:9, :) * null(A{i, 1}(1:2, :)), A(i, :), 'UniformOutput', false);
end
assert_same_points(multipareig(A, struct('singular', 1)), multipareig(interior), 1e-11);
end
