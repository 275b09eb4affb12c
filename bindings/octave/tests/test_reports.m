function tests = test_reports()
% What a solve tells of itself and of infinity: traces, time limits and the Kronecker structure.
tests = localfunctions();
end

function A = gaussian()
A = {randn(7, 6), randn(7, 6), randn(7, 6)};
end

function test_a_trace_lists_the_steps_of_a_solve()
[~, ~, plain] = mpencil(gaussian());
[~, ~, info] = mpencil(gaussian(), struct('trace', true));
assert({size(plain.trace), fieldnames(plain.trace)'}, {[1 0], {'name', 'depth', 'seconds', 'closed', 'open'}});
assert({info.trace(1).name, info.trace(1).depth}, {'resultant', 0});
assert(info.trace([info.trace.depth] == 0)(end).open, 0);
assert(evalc('mpencil_trace(info)'), mpencil_trace(info));
assert_no_growth(@() mpencil({1, 2}, struct('trace', true, 'structure', true, 'threads', 1)));
end

function test_a_trace_is_printed_indented_by_depth()
info.trace = struct('name', {'outer', 'inner'}, 'depth', {0, 1}, 'seconds', {0.5, 0.25}, 'closed', {12, 3}, 'open', {0, 1});
assert(strsplit(mpencil_trace(info), "\n"), {'step        seconds  closed    open', ...
                                             'outer      0.500000      12       0', ...
                                             '  inner    0.250000       3       1', ''});
[~, ~, info] = mpencil(1, 2);
assert(startsWith(mpencil_trace(info), 'There are no steps'));
assert_raises('mpencil:invalidArgument', 'third result', @mpencil_trace, [1; 2]);
end

function test_a_time_limit_ends_a_solve_as_incomplete()
assert_raises('mpencil:incomplete', 'time_limit', @mpencil, gaussian(), struct('time_limit', 1e-9));
for bad = {-1, NaN, 1i, '1 s'}
    assert_raises('mpencil:invalidArgument', 'time_limit', @mpencil, {1, 2}, struct('time_limit', bad{1}));
end
end

function test_finite_only_leaves_out_infinity()
A = {diag([2 1]), diag([-1 0])};
assert({mpencil(A), mpencil(A, struct('finite_only', true))}, {[1 0; 2 1], [1; 2]}, 1e-14);
end

function test_the_structure_has_minimal_indices_and_chains_at_infinity()
A = {blkdiag([1 0], [1; 0], eye(2)), blkdiag([0 -1], [0; -1], [0 1; 0 0])};
opts = struct('structure', true);
[~, ~, info] = mpencil(A, opts);
assert(info.structure, struct('right_indices', 1, 'left_indices', 1, 'infinite_chains', 2));
[~, ~, info] = mpencil([1 0], [0 -1], opts);
assert(struct2cell(info.structure), {1; zeros(1, 0); zeros(1, 0)});
[~, ~, info] = mpencil(A);
assert(info.structure, []);
assert_raises('mpencil:invalidArgument', 'structure', @mpencil, paper_example(1), opts);
end

function test_noise_joins_the_eigenvalues_that_it_cannot_tell_apart()
A = {diag([1, 1 + 1e-7]), -eye(2)};
[lambda, ~, info] = mpencil(A, struct('noise', 1e-6, 'below_normal_rank', true));
assert({lambda, info.multiplicity, info.nullity}, {[1; 1], 2, 2}, 1e-6);
assert_raises('mpencil:invalidArgument', 'below_normal_rank', @mpencil, A, struct('noise', 1e-6));
end
