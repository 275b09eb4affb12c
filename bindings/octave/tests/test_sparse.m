function tests = test_sparse()
% Sparse matrices, and the options that choose a few eigenvalues.
tests = localfunctions();
end

function A = made_sparse(A)
A = cellfun(@sparse, A, 'UniformOutput', false);
end

function test_small_problems_get_their_dense_answers()
for A = {random_pencil(4, 3, 2), {[1 2 3], [0 1 0]}, {[1; 2], [2; 4]}, {6, -2}, {zeros(2), zeros(2)}, ...
         {[true false; true true], eye(2)}, {[0 1i; 2 0], [1 0; 0 0]}}
    [dense{1:3}] = mpencil(A{1});
    [found{1:3}] = mpencil(made_sparse(A{1}));
    assert(found, dense);
end
A = {[1 2; 0 3i], single([0 1; 1 0]), int8([1 0; 0 1])};
assert(mpencil_polynomial([{sparse(A{1})}, A(2:3)], 0:2), mpencil_polynomial(A, 0:2), 1e-13);
circle = {{1, 1, -25}, [2 0 0; 0 2 0]};
lines = {-diag([3 6.5]), diag([1 0]), diag([0 1])};
assert(mpencil_system({made_sparse(lines), circle}), mpencil_system({lines, circle}));
end

function test_the_options_of_a_full_pencil_serve_a_sparse_one()
warning('off', 'mpencil:incomplete', 'local');
[wide, square] = deal(random_pencil(4, 3, 2), {diag([1 2 0]), [1 1 0; 0 1 0; 0 0 0]});
for row = {wide, 'share', [1 2]; wide, 'method', 'homotopy'; wide, 'certify', true; wide, 'wanted', 2
           square, 'structure', true; square, 'below_normal_rank', true}'
    [dense{1:3}] = mpencil(row{1}, struct(row{2:3}));
    [found{1:3}] = mpencil(made_sparse(row{1}), struct(row{2:3}));
    assert(found, dense);
end
end

function test_a_pencil_too_large_to_be_full_stays_sparse()
n = 100000;  % 80 GB for each full matrix
D = spdiags((1:n)', 0, n, n);
opts = struct('wanted', 2, 'target', 0.1);
assert(mpencil(D, -eye(n), opts), [1 1; 1 2], 1e-12);
assert(mpencil(-1i * D, speye(n) > 0, opts), [1 1; 1i 2i], 1e-12);
end

function test_a_sparse_polynomial_gives_its_nearest()
[blocks, squares] = string_system(2000, 3);
lambda = mpencil_polynomial(blocks{1}, [0 2], struct('wanted', 3, 'target', 1.4));
assert(lambda, sqrt(squares), 1e-8);
end

function test_a_definite_system_has_indices_from_0()
[blocks, expected, index] = string_system([900 700 5], 8);
blocks{3} = cellfun(@full, blocks{3}, 'UniformOutput', false);
[lambda, X, info] = mpencil_system(blocks, struct('wanted', 8));
assert({lambda, info.status, info.index}, {expected, 'ok', index}, 1e-8);
assert_pairs(blocks{2}, lambda, X(901:1600, :));
[lambda, ~, info] = mpencil_system(blocks, struct('indices', index(:, [7 2])));
assert({lambda, info.index}, {expected(:, [7 2]), index(:, [7 2])}, 1e-8);
assert(mpencil_system(blocks, struct('indices', int8(index(:, 5)'))), expected(:, 5), 1e-8);
assert(mpencil(diag([3 1 2]), -eye(3), struct('indices', [2; 0])), [1 1; 3 1], 1e-13);
[~, ~, info] = mpencil(paper_example(1));
assert(isempty(info.index));
end

function test_a_target_may_be_a_point()
[blocks, every] = string_system([12 11], 132);
for target = {[30 + 2i, 45], int8([30; 45])}
    [~, order] = sort(vecnorm(every(2:3, :) - double(target{1}(:))));
    assert(mpencil_system(blocks, struct('wanted', 4, 'target', target)), every(:, order(1:4)), 1e-10);
end
end

function test_only_skip_count_silences_the_doubt_about_nearer_ones()
[blocks, expected] = string_system([80 70 75], 3);
blocks = skewed(blocks);
assert_raises('mpencil:incomplete', 'nearer ones may exist', @mpencil_system, blocks, struct('wanted', 3));
opts = struct('wanted', 3, 'skip_count', true);
[lambda, ~, info] = mpencil_system(blocks, opts);
assert({lambda, info.status, info.message(1:21)}, {expected, 'incomplete', 'nearer ones may exist'}, 1e-9);
assert(mpencil_sweep({blocks, blocks}, opts), {expected, expected}, 1e-9);
broken = blocks;
broken{2}{1}(3, 3) = NaN;
assert_raises('mpencil:incomplete', 'step 2', @mpencil_sweep, {blocks, broken}, opts);
assert_raises('mpencil:incomplete', 'share', @mpencil, paper_example(1), struct('skip_count', true, 'share', [1 2]));
end

function test_a_sparse_sweep_numbers_its_branches()
n = 2000;
steps = arrayfun(@(t) {spdiags([t; 4 - t; (10:n + 7)'], 0, n, n), -speye(n)}, [1 1.5 2.5 3], 'UniformOutput', false);
[lambda, ~, info] = mpencil_sweep(steps, struct('wanted', 2));
assert(mpencil_branches(lambda, info), [1 3; 1.5 2.5; 2.5 1.5; 3 1], 1e-12);
end

function test_bad_input_is_named()
blocks = string_system([6 5], 1);
cases = {
    'opts.indices must have r = 2 rows', struct('indices', [0 0; 0 1; 1 0])
    'opts.indices must have r = 2 rows', struct('indices', [0 0 0 1])
    'opts.indices(2) is -1', struct('indices', [0; -1])
    'opts.indices must be whole', struct('indices', [0; 0.5])
    'opts.indices must be a matrix', struct('indices', 'ab')
    'index 5 in block 2', struct('indices', [0; 5])
    'combined with wanted', struct('indices', [0; 0], 'wanted', 1)
    'target has 3 coordinates', struct('wanted', 1, 'target', [1 2 3])
    'opts.target must be one number, or a vector', struct('wanted', 1, 'target', eye(2))
    'coordinate 2 of the target', struct('wanted', 1, 'target', [1 NaN])
    'skip_count is 2', struct('wanted', 1, 'skip_count', 2)
};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_system, blocks, row{2});
end
assert_raises('mpencil:invalidArgument', 'not Hermitian', @mpencil_system, skewed(blocks), struct('indices', [0; 0]));
assert_raises('mpencil:invalidArgument', 'A1 is 3 x 3, but A0 is 2 x 2', @mpencil, speye(2), speye(3));
assert_raises('mpencil:invalidArgument', 'A1 is of class char', @mpencil, sparse(1), 'a');
assert_raises('mpencil:invalidArgument', 'm is 0', @mpencil, sparse(0, 0), []);
assert_raises('mpencil:notFinite', 'A1(2,1) is NaN', @mpencil, eye(2), sparse([1 1; NaN 1]));
assert_raises('mpencil:tooLarge', '', @mpencil, speye(100000), speye(100000));
end

function test_nothing_leaks()
A = made_sparse({[2 1i; -1i 3], -eye(2)});
assert_no_growth(@() mpencil(A, struct('indices', 1)));
assert_no_growth(@() mpencil_sweep({A, A}, struct('wanted', 1, 'target', 1i)));
end
