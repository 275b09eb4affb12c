function tests = test_solvers()
tests = localfunctions();
end

function test_a_complex_pencil_has_its_full_count_for_any_r()
for r = 1:4
    A = random_pencil(r + 2, 3, r);
    [lambda, X] = mpencil(A{:}, struct('threads', 1));
    assert(size(lambda), [r + 1, nchoosek(r + 2, r)]);
    assert_pairs(A, lambda, X);
end
end

function test_the_class_and_storage_of_the_input_do_not_change_the_answer()
A = paper_example(1);
for convert = {@sparse, @single, @int8, @uint16, @int64, @complex}
    assert(mpencil(cellfun(convert{1}, A, 'UniformOutput', false)), mpencil(A), 1e-13);
end
% Concatenation would round the other matrices to the integer class.
assert(mpencil(int8(A{1}), single(A{2} / 4), sparse(A{3} * 0.3i)), mpencil(A{1}, A{2} / 4, A{3} * 0.3i));
assert(mpencil(single(2i), true), [1; -2i], 1e-15);
assert(mpencil(diag([1 2]), -eye(2)), [1 1; 1 2], 1e-15);
end

function test_multiple_and_infinite_eigenvalues_are_reported()
[lambda, ~, info] = mpencil([1 1 0; 0 1 0; 0 0 1], -diag([1 1 0]));
assert(lambda, [1 0; 1 1], 1e-12);
assert([info.multiplicity; info.nullity], [2 1; 1 1]);
assert(info.condition(1), Inf);
end

function test_a_pencil_without_solutions_gives_its_closest_miss()
A = paper_example(3);
A{1}(4, 1) += 1e-6;
[lambda, X, info] = mpencil(A);
assert({size(lambda), size(X), info.dimension, info.status}, {[3 0], [2 0], -1, 'ok'});
assert([info.closest.lambda; info.closest.x], [1; -2; -3; 1; 0], 1e-4);
assert(info.closest.backward_error > 1e-10 && info.closest.backward_error < 1e-6);
assert(mpencil(A, struct('tolerance', 1e-6)), [1; -2; -3], 1e-4);
end

function test_the_equation_of_a_curve_is_the_determinant()
A = random_pencil(3, 3, 2);
[~, ~, info] = mpencil(A);
equation = info.components.equation;
ratio = @(l) equation.coefficients * prod(l .^ equation.exponents).' / det(l(1) * A{1} + l(2) * A{2} + l(3) * A{3});
assert(ratio([1; 2; 3]), ratio([-1; 0.5i; 2]), -1e-9);
end

function test_below_normal_rank_finds_where_a_singular_pencil_drops_rank()
A = {[2 0; 0 0], [-1 0; 0 0]};
[~, ~, info] = mpencil(A);
assert([info.dimension, info.normal_rank], [1 1]);
assert(mpencil(A, struct('below_normal_rank', true)), [1; 2], 1e-13);
end

function test_certify_proves_simple_eigenvalues_only()
[A, opts] = deal(random_pencil(4, 3, 2), struct('certify', true));
[plain, ~, info] = mpencil(A);
assert(isempty(info.radius) && ~info.proved);
[lambda, ~, info] = mpencil(A, opts);
assert(lambda, plain);
assert([info.proved, info.radius < 1e-10], true(1, 7));
[~, ~, info] = mpencil_refine(A, lambda(:, 1), [], opts);
assert([info.proved, info.radius < 1e-10], [false true]);
[~, ~, info] = mpencil(2 * eye(2), -eye(2), opts);
assert({info.status, info.proved, info.radius}, {'ok', false, Inf});
end

function test_a_circle_meets_a_line_in_two_points()
[lambda, X] = mpencil_polynomial({[-25; 1], [1; 0], [1; 0], [0; 1], [0; -1]}, [0 2 0 1 0; 0 0 2 0 1]);
assert(lambda, [1 1; -4 3; -3 4], 1e-12);
assert(X, [1 1], 1e-15);
end

function test_a_batch_equals_its_single_solves()
for part = {@real, @(a) a}
    stack = part{1}(complex(randn(4, 3, 3, 5), randn(4, 3, 3, 5)));
    pencils = arrayfun(@(k) num2cell(stack(:, :, :, k), [1 2])(:), 1:5, 'UniformOutput', false);
    singles = cell(1, 3);
    [singles{:}] = cellfun(@(A) mpencil(A, struct('threads', 1)), pencils, 'UniformOutput', false);
    [lambda, X, info] = mpencil_batch(stack);
    assert({lambda, X, num2cell(info)}, singles);
    assert(mpencil_batch(pencils), lambda);
end
end

function test_a_failed_pencil_of_a_batch_warns_and_spares_the_others()
pencils = {{2, 1}, {NaN, 1}, {3, 1}};
[lambda, ~, info] = with_warning('mpencil:incomplete', @mpencil_batch, pencils);
assert(lambda, {[1; -2], [], [1; -3]}, 1e-15);
assert({info.status}, {'ok', 'notFinite', 'ok'});
assert_raises('mpencil:incomplete', 'pencil 2', @mpencil_batch, pencils);
end

function test_shares_merge_to_the_whole_and_a_missing_one_warns()
A = random_pencil(5, 4, 2);
shares = arrayfun(@(k) with_warning('mpencil:incomplete', @mpencil, A, struct('share', [k 3])), 1:3, ...
                  'UniformOutput', false);
assert(mpencil_merge(A, shares), mpencil(A), 1e-10);
lost = columns(shares{2});
shares{2} = [];
[lambda, ~, info] = with_warning('mpencil:incomplete', @mpencil_merge, A, shares);
assert({columns(lambda), info.status}, {10 - lost, 'incomplete'});
assert(~isempty(strfind(info.message, 'missing')));
end

function test_a_guess_is_refined_with_or_without_its_vector()
A = random_pencil(4, 3, 2);
[lambda, X] = mpencil(A);
assert(mpencil_refine(A, lambda(:, 2).' + 1e-4), lambda(:, 2), 1e-12);
[refined, x] = mpencil_refine(A, lambda(:, 3) + 1e-4i, X(:, 3) + 1e-4);
assert([refined; x], [lambda(:, 3); X(:, 3)], 1e-12);
end

function test_the_null_space_is_orthonormal_and_empty_off_the_spectrum()
A = {diag([2 2 3]), -eye(3)};
basis = mpencil_null_space(A, [1 2]);
assert(basis * basis', diag([1 1 0]), 1e-14);
assert(size(mpencil_null_space(A, [1 5])), [3 0]);
assert(columns(mpencil_null_space(A, [1, 3.0001], struct('tolerance', 1e-3))), 1);
end

function test_each_method_can_be_forced()
A = random_pencil(5, 4, 2);
for method = {'kronecker', 'resultant', 'homotopy'}
    [lambda, ~, info] = mpencil(A, struct('method', method{1}, 'threads', []));
    assert(info.method, method{1});
    assert(lambda, mpencil(A), 1e-10);
end
end

function test_the_nearest_few_are_the_first_of_all_when_sorted()
cases = {@mpencil, random_pencil(7, 6, 2)
         @mpencil_system, {random_pencil(12, 12, 2), random_pencil(11, 11, 2)}
         @(A, opts) mpencil_sweep({A, A}, opts){2}, random_pencil(7, 6, 2)};
for pair = cases'
    [solve, problem] = pair{:};
    every = solve(problem, []);
    [~, order] = sort(abs(every(3, :)));
    assert(solve(problem, struct('wanted', 4)), every(:, order(1:4)), 1e-10);
    [~, order] = sort(abs(every(2, :) - (1 - 1i)));
    assert(solve(problem, struct('wanted', 4, 'target', 1 - 1i, 'target_parameter', 1)), every(:, order(1:4)), 1e-10);
end
end

function test_all_64_bits_of_the_seed_count()
A = random_pencil(2, 2, 2);
points = @(seed) nthargout(3, @mpencil, A, struct('seed', seed)).components.points;
seed = int64(2) ^ 62;
assert(points(seed), points(seed));
assert(~isequal(points(seed), points(seed + 1)));
end

function test_progress_rises_and_may_itself_solve()
seen = containers.Map({'fractions'}, {[]});
A = random_pencil(7, 6, 2);
assert(mpencil(A, struct('progress', @(fraction) note(seen, fraction))), mpencil(A));
fractions = seen('fractions');
assert(numel(fractions) > 1 && issorted(fractions) && fractions(1) >= 0 && fractions(end) <= 1);
end

function stop = note(seen, fraction)
seen('fractions') = [seen('fractions'), fraction];
stop = columns(mpencil(paper_example(1))) ~= 6;
end
