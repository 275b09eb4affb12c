function tests = test_errors()
tests = localfunctions();
end

function test_bad_matrices_are_named()
invalid = @(fragment, varargin) assert_raises('mpencil:invalidArgument', fragment, @mpencil, varargin{:});
invalid('call it as');
invalid('at least two', eye(2));
invalid('cells', {});
invalid('cells', {1, 2; 3, 4});
invalid('A2 is 3 x 2, but A0 is 2 x 2', eye(2), eye(2), ones(3, 2));
invalid('A1 is of class char', 1, 'a');
invalid('A0 is of class struct', struct(), 1);
invalid('A1 has 3 dimensions', eye(2), ones(2, 2, 2));
invalid('m is 0', [], []);
assert_raises('mpencil:notFinite', 'A1(2,1) is NaN', @mpencil, eye(2), [1 1; NaN 1]);
end

function test_bad_options_are_named()
cases = {
    'opts.tol is no option', 'tol', 1e-8
    'auto, kronecker, resultant, homotopy', 'method', 'qz'
    '%s%n\n', 'method', '%s%n\n'
    'opts.method must be a name', 'method', 2
    'opts.threads must be whole', 'threads', 1.5
    'threads is -1', 'threads', -1
    'out of range', 'threads', 2^32 + 1
    'opts.seed must be one number', 'seed', [1 2]
    'opts.seed must be whole', 'seed', NaN
    'opts.seed must be whole', 'seed', intmax('uint64')
    'tolerance', 'tolerance', 2
    'one real number', 'tolerance', 1e-8i
    'function handle', 'progress', 'disp'
    'must return true', 'progress', @(fraction) 'no'
    'below_normal_rank is 2', 'below_normal_rank', 2
    'from 1 to count', 'share', [0 2]
};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil, paper_example(1), struct(row{2:3}));
end
assert_raises('mpencil:invalidArgument', 'one struct', @mpencil, paper_example(1), 'homotopy');
end

function test_arguments_of_the_wrong_size_never_reach_the_library()
invalid = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
A = paper_example(1);
invalid('lambda has 2 entries; it must have 3', @mpencil_refine, A, [1 2]);
invalid('x has 2 entries; it must have 3', @mpencil_refine, A, [1 2 3], [1 2]);
invalid('lambda has 0 entries', @mpencil_null_space, A, []);
invalid('lambda must be a vector', @mpencil_null_space, A, eye(3));
invalid('shares{2} must have r+1 = 3 rows', @mpencil_merge, A, {[], ones(2, 3)});
invalid('one column for each of the 3', @mpencil_polynomial, A, [0 1; 0 0; 1 1]);
invalid('exponents must be whole', @mpencil_polynomial, A, [0 0.5 1]);
invalid('exponents(1,2) is -1', @mpencil_polynomial, A, [0 -1 1]);
invalid('pencil 2 differs', @mpencil_batch, {A, A(1:2)});
invalid('m x n x (r+1) x count', @mpencil_batch, {});
invalid('orthogonal, integer', @mpencil_kronecker_determinants, A, 'paper');
end

function test_each_status_has_its_identifier()
A = random_pencil(5, 3, 3);
assert_raises('mpencil:unsupported', 'resultant', @mpencil, A, struct('method', 'resultant'));
assert_raises('mpencil:tooLarge', 'memory', @mpencil, A, struct('memory_limit', 100));
assert_raises('mpencil:cancelled', 'cancel', @mpencil, A, struct('progress', @(fraction) true));
assert_raises('mpencil:noConvergence', '', @mpencil_refine, random_pencil(8, 2, 2), [1 0 0]);
assert_raises('mpencil:tooLarge', '', @mpencil_kronecker_determinants, random_pencil(100, 91, 10));
end

function test_an_error_in_progress_reaches_the_caller_as_it_was()
opts = struct('progress', @(fraction) fail_after(-1, fraction));
assert_raises('user:stop', '100% mine', @mpencil, paper_example(1), opts);
assert_raises('user:stop', '100% mine', @mpencil_batch, randn(4, 3, 3, 50), opts);
end

function test_no_way_out_of_a_call_leaks()
A = random_pencil(7, 6, 2);
curve = paper_example(2);
assert_no_growth(@() mpencil(A));
assert_no_growth(@() mpencil(curve, struct('progress', @(fraction) false)));
assert_no_growth(@() mpencil_batch({curve, curve}));
assert_no_growth(@() mpencil_kronecker_determinants(A));
assert_no_growth(@() assert_raises('mpencil:invalidArgument', '', @mpencil_refine, A, [1 2 3], 1));
assert_no_growth(@() assert_raises('mpencil:tooLarge', '', @mpencil, A, struct('memory_limit', 1)));
assert_no_growth(@() assert_raises('mpencil:incomplete', '', @mpencil, A, struct('share', [1 2])));
assert_no_growth(@() assert_raises('mpencil:cancelled', '', @mpencil, A, struct('progress', @(f) f > 0.1)));
assert_no_growth(@() assert_raises('user:stop', '', @mpencil, A, struct('progress', @(f) fail_after(0.1, f))));
end

function stop = fail_after(limit, fraction)
stop = false;
if fraction > limit, error('user:stop', '100%% mine'); end
end
