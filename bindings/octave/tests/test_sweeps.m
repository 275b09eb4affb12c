function tests = test_sweeps()
% Sweeps, and their branches as a table and as a plot.
tests = localfunctions();
end

function [steps, expected, t] = crossing()
% The first two eigenvalues cross between two steps.
t = linspace(-1, 1, 10)';
expected = [t, -2 * t, 3 + 1i * t];
[L, R] = deal(randn(3), randn(3));
steps = arrayfun(@(k) {L * diag(expected(k, :)) * R, -L * R}, 1:10, 'UniformOutput', false);
end

function [lambda, info, expected, t] = spoilt(k)
[steps, expected, t] = crossing();
steps{k}{1}(1) = NaN;
expected(k, :) = NaN;
[lambda, ~, info] = with_warning('mpencil:incomplete', @mpencil_sweep, steps);
end

function test_eigenvalues_that_cross_keep_their_branches()
[steps, expected] = crossing();
each = @(form) cellfun(form, steps, 'UniformOutput', false);
stacks = each(@(A) cat(3, A{:}));
for form = {steps, steps', cat(4, stacks{:}), each(@(A) {A}), each(@(A) {A, [0 1]}), each(@(A) {{A, [0 1]}})}
    [lambda, X, info] = mpencil_sweep(form{1});
    assert(mpencil_branches(lambda, info), expected, 1e-10);
    assert([info([1 end]).branch], [1 2 3, 2 1 3]);
    assert_pairs(steps{7}, lambda{7}, X{7});
end
end

function test_each_step_of_a_system_has_its_own_answer_and_sizes()
[A, B] = deal(random_pencil(3, 3, 2), random_pencil(2, 2, 2));
steps = {{A, B}, {A, [B(1:2), {B{3} + 0.01}]}, {random_pencil(4, 4, 2), B}};
[lambda, X, info] = mpencil_sweep(steps);
curves = mpencil_branches(lambda, info, 2);
for k = 1:3
    [alone, ~, plain] = mpencil_system(steps{k});
    assert(isempty(plain.branch));
    assert(lambda{k}, alone, 1e-10);
    assert(curves(k, info(k).branch), alone(3, :), 1e-10);
    assert_pairs(steps{k}{2}, lambda{k}, X{k}(end - 1:end, :));
end
end

function test_the_branches_carry_on_across_a_bad_step()
[lambda, info, expected] = spoilt(5);
assert({info(4:6).status}, {'ok', 'notFinite', 'ok'});
assert(mpencil_branches(lambda, info), expected, 1e-10);
end

function test_a_branch_at_infinity_is_nan_and_a_step_may_be_empty()
[lambda, ~, info] = mpencil_sweep({{1, 0.1}, {1, 0}, {1, -0.1}});
assert(mpencil_branches(lambda, info), [-10; NaN; 10], 1e-12);
[lambda, ~, info] = mpencil_sweep({random_pencil(3, 1, 1)});
assert(size(mpencil_branches(lambda, info)), [1 0]);
end

function test_an_error_names_its_cause()
refused = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
refused('at least one step', @mpencil_sweep, {});
refused('at least one step', @mpencil_sweep, eye(2));
refused('step 1: block 1: it must be a cell array', @mpencil_sweep, {eye(2), eye(2)});
refused('step 2: block 1: A1 is 2 x 2', @mpencil_sweep, {{1, 2}, {1, eye(2)}});
refused('step 2 has r = 2', @mpencil_sweep, {{1, 2}, {1, 2, 3}});
refused('step 2 has 2 blocks', @mpencil_sweep, {{1, 2}, {{1, 2}, {3, 4}}});
for bad = {'wanted', -1; 'wanted', 1.5; 'target_parameter', 2; 'target', NaN; 'target', [1 2]; 'target', 'a'}'
    opts = setfield(struct('wanted', 1), bad{:});
    refused(bad{1}, @mpencil, {1, 2}, opts);
    refused(bad{1}, @mpencil_sweep, {{1, 2}}, opts);
end
[lambda, ~, info] = mpencil_batch({{1, 2}});
refused('results of mpencil_sweep', @mpencil_branches, lambda, info);
[lambda, ~, info] = mpencil_sweep({{1, 2}});
for bad = {'parameter', 0; 'parameter', 2; 'values', [1 2]; 'values', NaN; 'part', 'angle'; 'colour', 1}'
    refused(bad{1}, @mpencil_plot_sweep, lambda, info, struct(bad{:}));
end
end

function test_a_sweep_can_be_cancelled_and_leaks_nothing()
steps = {{1i, 2}, {1.1i, 2}, {1.2i, 2}};
opts = struct('wanted', 1, 'target', 1i, 'threads', 1);
halfway = setfield(opts, 'progress', @(fraction) fraction > 0.5);
assert_no_growth(@() mpencil_sweep(steps, opts));
assert_no_growth(@() assert_raises('mpencil:cancelled', '', @mpencil_sweep, steps, halfway));
end

function test_a_plot_has_a_colour_for_each_branch_and_a_gap_for_a_bad_step()
warning('off', 'Octave:gnuplot-graphics', 'local');
[lambda, info, expected, t] = spoilt(2);
expected(2, :) = complex(NaN, NaN);
gap = 0 * real(expected);
views = {[], (1:10)' + gap, real(expected), 0
         struct('values', t, 'part', 'imag'), t + gap, imag(expected), 0
         struct('values', t', 'part', 'abs'), t + gap, abs(expected), 0
         struct('part', 'complex'), real(expected), imag(expected), 3};
window = hidden_figure();
closer = onCleanup(@() close(window));
for view = views'
    curves = mpencil_plot_sweep(lambda, info, view{1});
    assert(cell2mat(get(curves, 'XData'))', view{2}, 1e-10);
    assert(cell2mat(get(curves, 'YData'))', view{3}, 1e-10);
    assert(rows(unique(cell2mat(get(curves, 'Color')), 'rows')), 3);
    assert(sort(cell2mat(get(findobj(gca(), 'Marker', '.'), 'YData')))', sort(view{3}(1, :)), 1e-10);
    assert(numel(findobj(gca(), 'Marker', 'x')), view{4});
end
end
