function tests = test_quadratic_adapters()
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function values = monomials(lambda)
% A column for each row of lambda, in the order of the matrices.
values = [ones(rows(lambda), 1), lambda];
for i = 1:columns(lambda), values = [values, lambda(:, i) .* lambda(:, i:end)]; end
values = values.';
end

function [lambda, XR, YR, XL, YL] = checked(first, second, varargin)
[lambda, mu, XR, YR, XL, YL] = quad_twopareig(first{:}, second{:}, varargin{:});
lambda = [lambda, mu];
for row = {first, XR, XL; second, YR, YL}'
    assert_pairs(row{1}, monomials(lambda), row{2});
    assert_pairs(cellfun(@ctranspose, row{1}, 'UniformOutput', false), conj(monomials(lambda)), row{3});
end
end

function assert_distinct(lambda, count)
assert([rows(lambda), rows(unique(round(1e6 * [real(lambda), imag(lambda)]), 'rows'))], [count, count]);
end

function test_quad_twopareig_finds_four_times_the_product_of_the_sizes()
assert_distinct(checked(random_pencil(3, 3, 5), random_pencil(4, 4, 5)), 48);
end

function test_terms_may_be_zero()
[first, second] = deal(random_pencil(2, 2, 2), random_pencil(3, 3, 2));
[lambda, mu] = twopareig(-first{1}, first{2:3}, -second{1}, second{2:3});
[first(4:6), second(4:6)] = deal({zeros(2)}, {sparse(3, 3)});
assert_same_points(checked(first, second), [lambda, mu], 1e-12);
end

function test_a_multiple_eigenvalue_is_repeated_and_its_vectors_span_the_eigenspace()
% The circle lambda^2 + mu^2 = 1 touches the parabola mu = lambda^2 - 1 at (0, -1).
assert(checked({-1, 0, 0, 1, 0, 1}, {-1, 0, -1, 1, 0, 0}), [-1 0; 0 -1; 0 -1; 1 0], 1e-13);
% lambda^2 is 4, twice, or 9; and mu = lambda.
[S, O] = deal(randn(3), zeros(3));
[lambda, XR, ~, XL] = checked({S * diag([4 4 9]), O, O, -S, O, O}, {0, 1, -1, 0, 0, 0});
assert(lambda, [-3; -2; -2; 2; 2; 3] * [1 1], 1e-12);
assert([rank(XR(:, 2:3), 1e-6), rank(XL(:, 2:3), 1e-6)], [2 2]);
end

function test_rect_quad_multipareig_takes_any_number_of_parameters()
for k = 1:4
    A = random_pencil(k + 1, 2, nchoosek(k + 2, 2) - 1);
    [lambda, X] = rect_quad_multipareig(A);
    assert_distinct(lambda, 2 ^ k * (k + 1));
    assert_pairs(A, monomials(lambda), X);
    assert(rect_quad_multipareig(A(:)), lambda);
end
end

function test_rect_quad_twopareig_is_the_case_of_two()
A = random_pencil(5, 4, 5);
[lambda, mu, X] = rect_quad_twopareig(A{:});
assert_distinct([lambda, mu], 40);
assert_pairs(A, monomials([lambda, mu]), X);
assert(rect_quad_twopareig(A{:}), lambda);
end

function test_no_finite_eigenvalue_gives_empty_results()
out = cell(1, 6);
[out{:}] = quad_twopareig(1, 0, 0, 0, 1, 0, 2, 0, 0, 0, 1, 0);
assert(cellfun(@size, out, 'UniformOutput', false), {[0 1], [0 1], [1 0], [1 0], [1 0], [1 0]});
end

function test_a_curve_is_left_out_with_a_warning()
% lambda * (lambda - 1) and lambda * (mu - 2).
[lambda, mu] = with_warning('mpencil:notIsolated', @quad_twopareig, 0, -1, 0, 1, 0, 0, 0, -2, 0, 0, 1, 0);
assert([lambda, mu], [1 2], 1e-13);
end

function test_options_are_honoured_or_named_in_a_warning()
A = num2cell([-4 0 0 1 0 0; 0 1 -1 0 0 0], 1);
[lambda, ~, X] = rect_quad_twopareig(A{:}, struct('fp_type', 'single', 'rng_seed', 3, 'method', 'mep', 'singular', 1));
assert({lambda, X}, {single([-2; 2]), single([1 1])});
assert_raises('mpencil:ignoredOption', 'opts.delta', @rect_quad_twopareig, A{:}, struct('delta', 1e-3, 'method', 'compress'));
assert_raises('mpencil:ignoredOption', 'opts.rrqr', @rect_quad_multipareig, A, struct('rrqr', 1));
assert_raises('mpencil:ignoredOption', 'opts.rankeps', @quad_twopareig, num2cell(1:12){:}, struct('inviter', 0, 'rankeps', 1));
end

function test_an_error_names_the_argument()
bad = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
bad('twelve matrices', @quad_twopareig, 1, 2, 3);
bad('F2 is 2 x 2, but A2 is 1 x 1', @quad_twopareig, num2cell(1:11){:}, eye(2));
bad('A1 is 2 x 1; it must be 1 x 1', @quad_twopareig, num2cell(ones(2, 12), 1){:});
bad('six matrices', @rect_quad_twopareig, 1);
bad('A is 1 x 1; it must be 2 x 1', @rect_quad_twopareig, num2cell(1:6){:});
bad('A{1} is 2 x 1; it must be 3 x 1', @rect_quad_multipareig, num2cell(ones(2, 10), 1));
for A = {{}, {1}, num2cell(1:5), 1:6}
    bad('(k+1)*(k+2)/2 matrices', @rect_quad_multipareig, A{1});
end
assert_raises('mpencil:notFinite', 'E(2,1)', @rect_quad_twopareig, num2cell([1:6; 1:4, NaN, 6], 1){:});
end
