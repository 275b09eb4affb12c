function tests = test_adapter()
addpath(adapter_folder());
tests = localfunctions();
end

function folder = adapter_folder()
folder = fullfile(fileparts(which('mpencil')), 'multipareig');
end

function test_eigenvalues_are_rows_without_lambda0()
for k = 1:3
    A = random_pencil(k + 2, 3, k);
    [lambda, X] = rect_multipareig(A, struct('method', 'mep', 'delta', 1e-8, 'solver', 'schur'));
    count = nchoosek(k + 2, k);
    assert(size(lambda), [count, k]);
    assert_pairs(A, [ones(1, count); lambda.'], X);
end
end

function test_a_multiple_eigenvalue_is_repeated_and_its_vectors_span_the_eigenspace()
A = {blkdiag([1 1; 0 1], 2, 2, 3), -eye(5)};
[lambda, X] = rect_multipareig(A);
assert(lambda, [1; 1; 2; 2; 3], 1e-12);
assert_pairs(A, [ones(1, 5); lambda.'], X);
assert([rank(X(:, 1:2), 1e-6), rank(X(:, 3:4), 1e-6)], [1 2]);
end

function test_eigenvalues_at_infinity_are_left_out_in_silence()
A = {[1 2; 3 4], [1 0; 0 0]};
assert(rect_multipareig(A), 0.5, 1e-14);
assert(rect_multipareig(A, struct('singular', 1)), 0.5, 1e-14);
[lambda, X] = rect_multipareig({eye(2), [0 1; 0 0]}, struct('singular', 1));
assert({size(lambda), size(X)}, {[0 1], [2 0]});
end

function test_a_curve_is_left_out_with_a_warning()
assert(with_warning('mpencil:notIsolated', @rect_multipareig, paper_example(2)), [-2 1], 1e-13);
end

function test_the_results_have_the_class_that_is_asked_for()
assert(rect_multipareig({single(2), 1}), single(-2));
assert(rect_multipareig({single(2), 1}, struct('fp_type', 'double')), -2, 1e-15);
assert_raises('mpencil:unsupported', 'fp_type', @rect_multipareig, {2, 1}, struct('fp_type', 'mp'));
assert_raises('mpencil:invalidArgument', 'must be 3 x 2', @rect_multipareig, paper_example(3));
end

function test_one_addpath_is_enough()
setenv('ADAPTER', adapter_folder());
assert(run_octave('addpath(getenv("ADAPTER")); printf("%g", rect_multipareig({6, -2}))'), '3');
end
