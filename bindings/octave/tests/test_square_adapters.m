function tests = test_square_adapters()
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function A = random_problem(sizes)
A = arrayfun(@(n) random_pencil(n, n, numel(sizes)), sizes, 'UniformOutput', false);
A = vertcat(A{:});
end

function [lambda, right, left] = checked(A, varargin)
% The eigenvalues, and the Kronecker products of the vectors, which are checked.
[lambda, X, Y] = multipareig(A, varargin{:});
assert({size(X), size(Y)}, {size(lambda), size(lambda)});
for i = 1:rows(A)
    assert_null_vectors(A(i, :), lambda, [X{:, i}], [Y{:, i}]);
end
products = @(V) cell2mat(arrayfun(@(j) kron(1, V{j, :}), 1:rows(V), 'UniformOutput', false));
[right, left] = deal(products(X), products(Y));
end

function A = decoupled(first, second)
% lambda is an eigenvalue of the first matrix, and mu of the second.
A = {first, eye(size(first)), 0 * first; second, 0 * second, eye(size(second))};
end

function test_multipareig_finds_the_product_of_the_sizes()
for sizes = {4, [3 4], [2 1 3], [2 2 2 2]}
    [lambda, right, left] = checked(random_problem(sizes{1}));
    assert([size(lambda), rank(right), rank(left)], [prod(sizes{1}), numel(sizes{1}), prod(sizes{1}) * [1 1]]);
end
end

function test_twopareig_agrees_with_the_operator_determinants()
A = random_problem([3 4]).';
[A1, B1, C1, A2, B2, C2] = A{:};
[lambda, mu, XR, YR, XL, YL, report] = twopareig(A{:});
Delta0 = kron(B1, C2) - kron(C1, B2);
assert(sort(lambda), sort(eig(kron(A1, C2) - kron(C1, A2), Delta0)), -1e-10);
assert(sort(mu), sort(eig(kron(B1, A2) - kron(A1, B2), Delta0)), -1e-10);
assert_null_vectors(A(:, 1), [lambda, mu], XR, XL);
assert_null_vectors(A(:, 2), [lambda, mu], YR, YL);
assert(report, []);
end

function test_threepareig_takes_sparse_matrices()
A = cellfun(@(matrix) sparse(real(matrix)), random_problem([2 3 4]).', 'UniformOutput', false);
out = cell(1, 9);
[out{:}] = threepareig(A{:});
assert(size([out{1:3}]), [24 3]);
for i = 1:3, assert_null_vectors(A(:, i), [out{1:3}], out{3 + i}, out{6 + i}); end
end

function test_each_result_is_the_same_however_many_are_asked_for()
for row = {@twopareig, random_problem([2 3]).', 7; @threepareig, random_problem([2 1 2]).', 10}'
    whole = cell(1, row{3});
    [whole{:}] = row{1}(row{2}{:});
    for count = 1:row{3}
        some = cell(1, count);
        [some{:}] = row{1}(row{2}{:});
        assert(some, whole(1:count));
    end
end
end

function test_a_multiple_eigenvalue_has_as_many_independent_vectors_as_there_are()
S = randn(3);
for row = {diag([1 1 2]), 4; [1 1 0; 0 1 0; 0 0 2], 2}'
    [lambda, right, left] = checked(decoupled(S * row{1} / S, 5 * eye(2)));
    assert(lambda, [1 1 1 1 2 2; 5 5 5 5 5 5]', 1e-10);
    assert([rank(right(:, 1:4), 1e-6), rank(left(:, 1:4), 1e-6), rank(right(:, 5:6), 1e-6)], [row{2}, row{2}, 2]);
end
end

function test_left_vectors_of_matrices_that_are_exactly_singular()
assert(evalc('lambda = checked(decoupled(diag(ones(29, 1), 1), 1));'), '');
assert(lambda, repmat([0 1], 30, 1), 1e-14);
assert(warning('query', 'Octave:nearly-singular-matrix').state, 'on');
end

function test_left_vectors_do_not_depend_on_the_units_of_the_rows()
A = random_problem([3 3]);
[~, ~, Y] = multipareig(A);
units = [1; 1e-20; 1e20];
A(1, :) = cellfun(@(matrix) units .* matrix, A(1, :), 'UniformOutput', false);
[~, ~, scaled] = multipareig(A);
cosines = cellfun(@(y, z) abs(y' * (units .* z)) / norm(units .* z), Y(:, 1), scaled(:, 1));
assert(cosines, ones(9, 1), 1e-12);
end

function test_singular_problems_give_their_finite_isolated_eigenvalues()
singular = struct('singular', 1);
A = {[1 2; 3 4], [1 0; 0 0], zeros(2); 3, 0, 1};
assert(checked(A), [-0.5 3], 1e-14);
assert(checked(A, singular), [-0.5 3], 1e-14);
% Both determinants have the factor lambda0, so the line at infinity solves it.
assert(checked({eye(2), diag([1 0]), zeros(2); diag([2 1]), zeros(2), diag([1 0])}, singular), [1 2], 1e-14);
% The first equation is singular everywhere.
assert(checked({diag([3 0]), diag([1 0]), zeros(2); 2, 0, 1}, singular), [3 2], 1e-14);
end

function test_a_singular_problem_has_eigenvalues_on_its_curves()
singular = struct('singular', 1);
% The lines lambda = 1 and 2 against lambda = 1 and mu = 3. They share one, and cross at (1, 3) and (2, 3).
A = {eye(2), diag([1 0.5]), zeros(2); diag([1 3]), diag([1 0]), diag([0 1])};
assert(with_warning('mpencil:notIsolated', @multipareig, A), [2 3], 1e-13);
assert(checked(A, singular), [2 3; 1 3], 1e-13);
assert(size(multipareig({0, 1, 1; 0, 2, 2}, singular)), [0 2]);
% With lambda = 1 twice in the first equation, (1, 3) is double.
A(1, :) = {eye(3), diag([1 1 0.5]), zeros(3)};
[lambda, right] = checked(A, singular);
assert({lambda, rank(right, 1e-6)}, {[2 3; 1 3; 1 3], 3}, 1e-13);
% A third equation, eta = 4.
assert(checked([A, {zeros(3); zeros(2)}; {4, 0, 0, 1}], singular), [2 3 4; 1 3 4; 1 3 4], 1e-13);
end

function test_singtwopar_is_twopareig_for_singular_problems()
[lambda, mu] = singtwopar(eye(2), diag([1 0.5]), zeros(2), diag([1 3]), diag([1 0]), diag([0 1]));
assert([lambda, mu], [2 3; 1 3], 1e-13);
A = {diag([3 0]), diag([1 0]), zeros(2), 2, 0, 1};
[lambda, mu] = singtwopar(A{:}, struct('singular', 0, 'method', 'project', 'fp_type', 'single'));
assert([lambda, mu], single([3 2]));
for row = {'sc_steps', 2; 'no_rotation', 1; 'method', 'rank-complete'; 'show', 1}'
    assert_raises('mpencil:ignoredOption', ['singtwopar: opts.' row{1}], @singtwopar, A{:}, struct(row{:}));
end
assert_raises('mpencil:invalidArgument', 'six matrices', @singtwopar, A{1:5});
assert_raises('mpencil:invalidArgument', 'opts must be one struct', @singtwopar, A{:}, 3);
end

function test_refinement_does_not_move_an_eigenvalue_along_its_curve()
for v = [15 13; 10/3 20/7; 7/3 13/5]
    A = {diag(v(1:2)), eye(2), zeros(2); diag(v([1 3])), diag([1 0]), diag([0 1])};
    assert(multipareig(A, struct('singular', 1)), v([2 3; 1 3]), 1e-12);
end
end

function test_the_double_eigenvalues_of_a_matrix_family_are_found_on_its_curve()
% M = A + lambda*B - mu*I has a double eigenvalue where [M 0; -I M] has a second null vector.
for family = {{randn(3), randn(3)}, random_pencil(3, 3, 1)}
    [A, B] = family{1}{:};
    [lambda, mu] = twopareig(A, -B, eye(3), [A, 0 * A; -eye(3), A], -blkdiag(B, B), eye(6), struct('singular', 1));
    assert(numel(uniquetol(real(lambda) + imag(lambda), 1e-8)), 6);
    for j = 1:numel(lambda)
        assert(sort(abs(eig(A + lambda(j) * B) - mu(j)))(1:2), [0; 0], 1e-5);
    end
end
end

function test_no_finite_eigenvalue_gives_empty_results()
out = cell(1, 6);
[out{:}] = twopareig(1, 1, 1, 2, 1, 1, struct('singular', true));
assert(cellfun(@size, out, 'UniformOutput', false), {[0 1], [0 1], [1 0], [1 0], [1 0], [1 0]});
[~, X] = multipareig({1, 0}, struct('singular', true));
assert(X, cell(0, 1));
end

function test_options_are_honoured_or_named_in_a_warning()
A = {6, 2};
[lambda, X, Y] = multipareig(A, struct('novectors', 1, 'solver', 'eig', 'rng_seed', 3, 'usesparse', 0));
assert({lambda, X, Y}, {3, [], []}, 1e-14);
usual = struct('refine', 0, 'twosidedRQ', 1, 'maxgensize', 0, 'usesparse', 0, 'inviter', 1, 'rand_orth', 1, 'oneway', 0, ...
               'mingap', 1, 'epscluster', 1e-6, 'rankeps', 1e-12, 'showrank', 0, 'fixedrank', -1);
other = struct('refine', 2, 'twosidedRQ', 0, 'maxgensize', 9, 'usesparse', 1, 'inviter', 0, 'solver', 'schur');
for opts = {usual, other}
    assert([multipareig(A, opts{1}), twopareig(6, 2, 0, 1, 0, 1, opts{1})], [3 3], 1e-14);
    assert(threepareig(6, 2, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, opts{1}), 3, 1e-14);
end
for row = {'rrqr', 1; 'rankeps', 1e-9; 'fp_type', 'mp'; 'ranksequence', [3 2]}'
    assert_raises('mpencil:ignoredOption', ['opts.' row{1}], @multipareig, A, struct(row{:}));
    assert(with_warning('mpencil:ignoredOption', @multipareig, A, struct(row{:})), 3, 1e-14);
end
end

function test_the_results_have_the_class_of_the_data()
[lambda, X, Y] = multipareig({6, single(2)});
assert({class(lambda), class(X{1}), class(Y{1})}, {'single', 'single', 'single'});
assert(multipareig({6, single(2)}, struct('fp_type', 'double')), 3, 1e-14);
assert(multipareig({uint8(6), true}), 6, 1e-14);
end

function test_the_random_streams_are_left_alone()
A = random_problem([2 2]);
before = {rand('state'), randn('state')};
checked(A, struct('rng_seed', 7));
assert({rand('state'), randn('state')}, before);
end

function test_an_error_names_the_argument()
bad = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
bad('twopareig: C2 is 2 x 2, but A2 is 1 x 1', @twopareig, 1, 2, 3, 4, 5, eye(2));
bad('A1 is 1 x 2; it must be square', @twopareig, [1 2], [1 2], [1 2], 4, 5, 6);
bad('B1 must be a numeric', @twopareig, 1, 'b', 3, 4, 5, 6);
bad('six matrices', @twopareig, 1, 2, 3);
bad('twelve matrices', @threepareig, 1, 2, 3);
bad('A{1,1} must be', @multipareig, {[], []});
bad('k x (k+1)', @multipareig, {1, 2, 3});
bad('opts must be one struct', @multipareig, {1, 2}, 3);
assert_raises('mpencil:notFinite', 'D3(1,1)', @threepareig, num2cell([1:11, NaN]){:});
end

function test_one_addpath_is_enough()
setenv('ADAPTER', fileparts(which('twopareig')));
for call = {'twopareig(3, 1, 0, 2, 0, 1)', 'singgep(6, 2)'}
    assert(run_octave(['addpath(getenv("ADAPTER")); printf("%g", ' call{1} ')']), '3');
end
end
