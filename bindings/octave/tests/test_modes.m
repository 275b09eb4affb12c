function tests = test_modes()
% From differential equations to their modes.
tests = localfunctions();
end

function equation = wave(boundary, varargin)
% y'' + lambda y = 0 on [0, pi].
equation = mpencil_equation(1, 0, {0, 1}, [0 pi], boundary, varargin{:});
end

function lambda = lowest(equations, count)
lambda = mpencil_modes(equations, struct('wanted', count))(2:end, :);
end

function equations = rectangle()
% The modes are sin(j x1) cos(k pi x2), with lambda1 = j^2 and lambda2 = j^2 + (k pi)^2.
equations = [mpencil_equation(1, 0, {0, 1, 0}, [0 pi], {'dirichlet', 'dirichlet'}, 24), ...
             mpencil_equation(1, 0, {0, -1, 1}, [0 1], {'neumann', 'neumann'}, 20)];
end

function test_each_kind_of_condition_gives_its_closed_form()
assert(lowest(wave({'dirichlet', 'dirichlet'}), 3), [1 4 9], 1e-10);
assert(lowest(wave({'neumann', 'Neumann'}), 3), [0 1 4], 1e-10);
assert(lowest(wave({[2 0], 'neumann'}), 2), [0.25 2.25], 1e-10);
assert(lowest(wave({'dirichlet', [2 1]}), 1), fzero(@(k) 2 * sin(k * pi) + k * cos(k * pi), [0.5 1]) ^ 2, 1e-10);
% A mass at the end: y' = lambda y.
assert(lowest(wave({'dirichlet', [0 1; -1 0]}), 1), fzero(@(k) cos(k * pi) - k * sin(k * pi), [0 0.5]) ^ 2, 1e-10);
legendre = mpencil_equation(@(x) 1 - x .^ 2, @(x) -2 * x, {0, 1}, [-1 1], {'bounded', []}, 12);
assert(lowest(legendre, 4), [0 2 6 12], 1e-10);
end

function test_a_coefficient_may_be_infinite_at_an_end_with_a_condition()
[lambda, mode] = mpencil_modes(mpencil_equation(1, @(x) 2 ./ x, {0, 1}, [0 pi], {'neumann', 'dirichlet'}), ...
                               struct('wanted', 1));
x = [0.1 1; 2 3];
assert({lambda, mpencil_evaluate(mode, x)}, {[1; 1], sin(x) ./ x}, 1e-10);
end

function test_exponents_give_a_damped_string()
equation = mpencil_equation(1, 0, {-1, -0.2, 0}, [0 pi], {'dirichlet', 'dirichlet'}, 24, [2 1 0]);
assert(mpencil_modes(equation, struct('wanted', 2, 'target', 1.2i)), [1 1; -0.1 + 1i * sqrt([0.99 3.99])], 1e-10);
end

function test_modes_are_evaluated_anywhere()
[lambda, modes, info] = mpencil_modes(rectangle(), struct('wanted', 4));
assert(lambda, [1 1 1 1; 1 4 9 1; 1 4 9 1 + pi ^ 2], 1e-9);
assert({size(modes), info.resolved, info.tail}, {[2 4], true(1, 4), max(reshape([modes.tail], 2, 4))});
[x1, x2] = deal([0; 0.3; 2; pi], [0 0.2 0.9]);
y = mpencil_evaluate(modes(:, 4), x1, x2);
assert(y / mpencil_evaluate(modes(:, 4), pi / 2, 0), sin(x1) .* cos(pi * x2), 1e-10);
assert(mpencil_evaluate(modes(1, 2), modes(1, 2).points), modes(1, 2).values);
assert(max(modes(1, 2).values), 1);
assert(mpencil_evaluate(modes(1, 1), zeros(0, 3)), zeros(0, 3));
end

function test_a_complex_mode_is_evaluated()
[~, mode] = mpencil_modes(mpencil_equation(1, -2i, {-1, 1}, [0 pi], {'dirichlet', 'dirichlet'}), struct('wanted', 1));
x = [pi / 2, 0.4, 2];
y = mpencil_evaluate(mode, x);
assert(y / y(1), exp(1i * (x - pi / 2)) .* sin(x), 1e-10);
end

function test_a_mode_that_is_not_resolved_raises_a_warning()
equations = {rectangle()(1), mpencil_equation(1, 0, {0, -1, 1}, [0 1], {'neumann', 'neumann'}, 7)};
opts = struct('wanted', 4);
assert_raises('mpencil:unresolved', 'mode 4: its tail in equation 2', @mpencil_modes, equations, opts);
[~, ~, info] = with_warning('mpencil:unresolved', @mpencil_modes, equations, opts);
assert(info.resolved, [true true true false]);
[~, ~, info] = mpencil_modes(equations, setfield(opts, 'tail_limit', 0.1));
assert(info.resolved, true(1, 4));
end

function test_equations_without_a_mode_give_empty_results()
[lambda, modes, info] = mpencil_modes(mpencil_equation(1, 0, {0, 0}, [0 1], {'dirichlet', 'dirichlet'}, 5));
assert({size(lambda), size(modes), size(info.resolved)}, {[2 0], [1 0], [1 0]});
end

function test_each_equation_is_plotted_in_its_own_axes()
warning('off', 'Octave:gnuplot-graphics', 'local');
[~, modes] = mpencil_modes(rectangle(), struct('wanted', 2));
window = hidden_figure();
closer = onCleanup(@() close(window));
curves = mpencil_plot_modes(modes);
assert(size(curves), [2 2]);
assert(get(curves(1, 2), 'YData'), mpencil_evaluate(modes(1, 2), get(curves(1, 2), 'XData')));
assert(get(curves(2, 1), 'XData')([1 end]), [0 1]);
assert(get(curves(1, 2), 'Color'), get(curves(2, 2), 'Color'));
assert(numel(unique(cell2mat(get(curves(:), 'Parent')))), 2);
end

function test_bad_equations_are_named()
good = {1, 0, {0, 1}, [0 1], {'dirichlet', 'neumann'}, 8, []};
cases = {
    'must be a cell array of r+1', 3, 1
    'q has 1 cells', 2, {1}
    's{2} must be one number or a function', 3, {0, [1 2]}
    'p gave 2 x 2 values', 1, @(x) eye(2)
    'p fails on a column of places: 100%s', 1, @(x) error('%s', '100%s')
    'the value of q is of class char', 2, @(x) 'a'
    'interval must be [start, end]', 4, 1
    'end after its start', 4, [1 0]
    'boundary must be two cells', 5, 'dirichlet'
    'boundary{2} is %s%n', 5, {'neumann', '%s%n'}
    'boundary{1} must be [a b]', 5, {[1 2 3], 'neumann'}
    'a = b = 0', 5, {[0 0], 'neumann'}
    'x = 1 has no condition, but p is not 0', 5, {'neumann', 'bounded'}
    'there are 2 points', 6, 2
    'points must be whole', 6, 8.5
    'no column of zeros', 7, [1 2]
};
for row = cases'
    given = good;
    given{row{2}} = row{3};
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_equation, given{:});
end
assert_raises('mpencil:notFinite', 'q is not finite at x = 0', @mpencil_equation, ...
              1, @(x) 1 ./ x, {0, 1}, [0 1], {'bounded', 'neumann'});
assert_raises('mpencil:notFinite', 'boundary{1}', @wave, {[NaN 1], 'neumann'});
end

function test_bad_uses_of_equations_and_modes_are_named()
invalid = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
equations = rectangle();
invalid('results of mpencil_equation', @mpencil_modes, {eye(2), eye(2)});
invalid('equation 1 has 2 parameters', @mpencil_modes, equations(1));
invalid('tail_limit', @mpencil_modes, equations, struct('tail_limit', 0));
[~, modes] = mpencil_modes(equations, struct('wanted', 2));
invalid('x2: place 2', @mpencil_evaluate, modes(:, 1), 0, [0 1.5]);
invalid('x1 must be real', @mpencil_evaluate, modes(1, 1), 1i);
invalid('x2 has a size', @mpencil_evaluate, modes(:, 1), [0 1], [0 0 1]);
invalid('one for each of the 2', @mpencil_evaluate, modes(:, 1), 0);
invalid('give one mode', @mpencil_evaluate, modes, 0, 0);
invalid('second result of mpencil_modes', @mpencil_plot_modes, equations);
end
