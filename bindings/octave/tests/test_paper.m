function tests = test_paper()
tests = localfunctions();
end

function test_example_1_has_the_six_printed_eigenvalues()
A = paper_example(1);
[lambda, X, info] = mpencil(A{:});
printed = [1, -1.1025, 0.0630; 1, -1, 0; 1, -0.8627 - 0.1011i, 1.2215 - 0.8717i
           1, -0.8627 + 0.1011i, 1.2215 + 0.8717i; 1, -0.0674, 0.2755; 1, 1.1714, -1.5777].';
assert(lambda, printed, 1e-4);
assert_pairs(A, lambda, X);
assert({info.status, info.message, info.dimension, info.normal_rank}, {'ok', '', 0, 3});
assert([info.multiplicity; info.nullity], ones(2, 6));
assert(all(info.backward_error < 1e-14 & info.condition > 0.1 & isfinite(info.condition)));
assert(isempty([info.components.degree]) && isempty(info.closest));
end

function test_example_2_has_a_point_and_the_line_where_lambda2_is_zero()
A = paper_example(2);
[lambda, X, info] = mpencil(A);
assert(lambda, [1; -2; 1], 1e-13);
assert(X, [1; 1] / sqrt(2), 1e-13);
line = info.components;
assert([info.dimension, line.dimension, line.degree, line.nullity], [1 1 1 1]);
assert_pairs(A, line.points, line.vectors);
assert(line.equation.exponents * line.equation.coefficients.', [0; 0; 1], 1e-12);
end

function test_example_3_has_one_solution()
[lambda, X, info] = mpencil(paper_example(3));
assert(lambda, [1; -2; -3], 1e-13);
assert(X, [1; 0], 1e-13);
assert(info.dimension, 0);
end

function test_the_integer_determinants_are_the_printed_ones()
Gamma = mpencil_kronecker_determinants(paper_example(2), 'integer');
assert(Gamma, {[-30 0 24; -12 0 0; 90 0 -96], [24 0 -12; 24 0 0; -72 0 84], [-6 0 0; -12 0 0; -6 0 0]});
Gamma = mpencil_kronecker_determinants(paper_example(3), 'integer');
assert(Gamma{1}, [4 0 0; 0 0 4; 4 0 0; 0 4 0; 0 0 4; 0 0 0]);
end

function test_the_determinants_have_the_eigenvalues_of_the_pencil()
for r = 1:3
    A = random_pencil(r + 2, 3, r);
    Gamma = mpencil_kronecker_determinants(A);
    lambda = mpencil(A);
    for i = 2:r + 1
        assert(sort(eig(Gamma{i}, Gamma{1})), sort(lambda(i, :)).', -1e-9);
    end
end
end
