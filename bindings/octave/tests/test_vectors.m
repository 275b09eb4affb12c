function tests = test_vectors()
% The option vectors.
tests = localfunctions();
end

function test_left_vectors_have_the_rows_of_the_blocks()
blocks = {random_pencil(4, 3, 3), random_pencil(2, 2, 3)};
[lambda, ~, info] = mpencil_system(blocks, struct('vectors', 'both'));
Y = mat2cell(info.left_vectors, [4 2], 12);
for k = 1:2
    assert_pairs(cellfun(@ctranspose, blocks{k}, 'UniformOutput', false), conj(lambda), Y{k});
end
[~, ~, info] = mpencil_system(blocks);
assert(size(info.left_vectors), [0 12]);
end

function test_without_vectors_all_else_is_as_before()
none = struct('vectors', 'none');
for A = {paper_example(1), paper_example(2), random_pencil(5, 2, 2)}
    [lambda, ~, info] = mpencil(A{1});
    [same, X, its] = mpencil(A{1}, none);
    assert({same, isempty(X), columns(X), its}, {lambda, true, columns(lambda), info});
end
[lambda, X, info] = mpencil_sweep({{1, -1}, {2, -1}}, none);
assert({mpencil_branches(lambda, info), X}, {[1; 2], {zeros(0, 1), zeros(0, 1)}}, 1e-14);
assert_raises('mpencil:invalidArgument', 'right, none, both', @mpencil, {1, 2}, struct('vectors', 'left'));
end

function test_modes_without_vectors_are_still_checked()
equation = mpencil_equation(1, 0, {0, 1}, [0 pi], {'dirichlet', 'dirichlet'}, 20);
[lambda, modes, info] = mpencil_modes(equation, struct('wanted', 2, 'vectors', 'none'));
assert({lambda(2, :), size(modes), info.resolved}, {[1 4], [1 0], [true true]}, 1e-9);
assert_raises('mpencil:unresolved', '', @mpencil_modes, equation, struct('vectors', 'none'));
end
