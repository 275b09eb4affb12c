function tests = test_local()
% Work at given eigenvalues of systems and polynomials.
tests = localfunctions();
end

function block = circle()
block = {{-25, 1, 1}, [0 2 0; 0 0 2]};
end

function test_a_guess_is_refined_on_a_system_or_a_polynomial()
blocks = {circle(), {-diag([3 9]), zeros(2), speye(2)}};
for guess = {[], [1 1 0.01]}
    [lambda, x] = mpencil_refine(blocks, [1 4.01 2.99], guess{1});
    assert({lambda, x}, {[1; 4; 3], [1; 1; 0]}, 1e-13);
end
assert(mpencil_refine({{-9, 1}, [0 2]}, [1 -2.9]), [1; -3], 1e-13);
assert_raises('mpencil:invalidArgument', 'lambda has 2 entries', @mpencil_refine, blocks, [1 4]);
assert_raises('mpencil:invalidArgument', 'x has 2 entries; it must have 3', @mpencil_refine, blocks, [1 4 3], [1 0]);
end

function test_each_block_has_its_own_null_space()
bases = mpencil_null_space({circle(), {-diag([9 3 3]), zeros(3), eye(3)}, random_pencil(2, 2, 2)}, [1 4 3]);
assert(cellfun(@(basis) basis * basis', bases, 'UniformOutput', false), {1, diag([0 1 1]), zeros(2)}, 1e-13);
assert(abs(mpencil_null_space(circle(), [1 4 3])), 1, 1e-13);
assert_raises('mpencil:invalidArgument', 'lambda has 2 entries', @mpencil_null_space, circle(), [1 4]);
end

function test_derivatives_follow_a_line_that_moves_across_a_circle()
% lambda2 = 3 + t
blocks = {circle(), {3, 0, -1}};
lambda = mpencil_system(blocks);
for change = {{1, 0, 0}, {{1}, [0; 0]}, {sparse(1), 0, 0}}
    [slopes, info] = mpencil_derivatives(blocks, {{0, 0, 0}, change{1}}, lambda);
    assert({slopes, info.status}, {[0.75 -0.75; 1 1], 'ok'}, 1e-13);
end
assert(size(mpencil_derivatives(blocks, blocks, [])), [2 0]);
assert(mpencil_derivatives({{-9, 1}, [0 2]}, {-1i, 0}, [1; 3]), 1i / 6, 1e-13);
end

function test_an_eigenvalue_that_is_not_simple_has_no_derivative()
A = [1 1 0; 0 1 0; 0 0 5];
[slopes, info] = with_warning('mpencil:incomplete', @mpencil_derivatives, {A, -eye(3)}, {A, zeros(3)}, [1 1; 5 1]);
assert({slopes, isreal(slopes), info.status}, {[5 NaN], true, 'incomplete'}, 1e-13);
end

function test_a_change_that_does_not_fit_is_named()
A = paper_example(1);
bad = @(text, varargin) assert_raises('mpencil:invalidArgument', text, @mpencil_derivatives, A, varargin{:});
bad('the change has 2 blocks', {A, A}, [1; 2; 3]);
bad('the change has r = 1', A(1:2), [1; 2; 3]);
bad('the change: block 1: A1 is 1 x 1', {A{1}, 1, 1}, [1; 2; 3]);
bad('3 x 2', paper_example(2), [1; 2; 3]);
bad('r+1 = 3 rows', A, [1; 2]);
end

function test_nothing_leaks()
blocks = {circle(), {3i, 0, -1i}};
assert_no_growth(@() {mpencil_derivatives(blocks, blocks, [1; 4; 3]), mpencil_null_space(blocks, [1 4 3]), ...
                      mpencil_refine(blocks, [1 4 3], [], struct('vectors', 'both', 'box', [0 0; 9 9]))});
end
