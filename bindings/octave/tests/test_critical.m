function tests = test_critical()
tests = localfunctions();
end

function A = ring()
% The determinant is lambda1^2 + lambda2^2 - 4.
A = {diag([2 -2]), eye(2), [0 1; -1 0]};
end

function test_a_circle_has_two_critical_points_for_each_parameter()
polynomial = {{-4, 1, 1}, [0 2 0; 0 0 2]};
for block = {ring(), cellfun(@sparse, ring(), 'UniformOutput', false), polynomial, {polynomial}}
    assert_same_points(mpencil_critical_points(block{1}, 1).', [1 0 -2; 1 0 2], 1e-12);
end
[lambda, X] = mpencil_critical_points(ring(), 2, struct('box', [0 -Inf; 9 Inf]));
assert(lambda, [1; 2; 0], 1e-12);
assert_pairs(ring(), lambda, X);
assert(mpencil_critical_points(ring(), 1, struct('wanted', 1, 'target', -3)), [1; 0; -2], 1e-12);
end

function test_what_has_no_critical_points_is_named()
bad = @(text, varargin) assert_raises('mpencil:invalidArgument', text, @mpencil_critical_points, varargin{:});
bad('parameter is 3', ring(), 3);
bad('parameter is 0', ring(), 0);
bad('parameter must be whole', ring(), 1.5);
bad('parameter must be one number', ring(), [1 2]);
bad('square', paper_example(1), 1);
bad('r = 1 parameters', {{1, 2}, [0 2]}, 1);
bad('r = 3 parameters', {1, 2, 3, 4}, 1);
bad('one block', {ring(), ring()}, 1);
bad('cell array', eye(2), 1);
bad('call it as', ring());
end

function add_stand_ins()
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
end

function test_double_eig_finds_every_double_eigenvalue()
add_stand_ins();
for family = {{randn(4), sparse(randn(4))}, random_pencil(4, 4, 1)}
    [A, B] = family{1}{:};
    lambda = double_eig(A, B);
    assert([size(lambda), numel(unique(lambda))], [12 1 12]);
    for value = lambda.'
        mu = eig(A + value * B);
        assert(min(min(abs(mu - mu.') + eye(4))), 0, 1e-5);
    end
end
end

function test_double_eig_repeats_a_crossing_and_names_its_arguments()
add_stand_ins();
assert(double_eig(diag([1 7]), diag([2 -1])), [2; 2], 1e-12);
assert(double_eig(single([0 1; 3 0]), [0 0; 1 0]), single(-3), 1e-6);
assert(double_eig(1, 2), zeros(0, 1));
assert_raises('mpencil:notIsolated', 'mpencil_critical_points', @double_eig, eye(2), eye(2));
assert_raises('mpencil:invalidArgument', 'A is 1 x 2; it must be square', @double_eig, [1 2], [3 4]);
assert_raises('mpencil:invalidArgument', 'B is 1 x 1', @double_eig, eye(2), 1);
assert_raises('mpencil:invalidArgument', 'two matrices', @double_eig, 1);
assert_raises('mpencil:notFinite', 'B(1,1)', @double_eig, 1, NaN);
end
