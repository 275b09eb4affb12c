function tests = test_view()
% The default view and the legend of mpencil_plot.
tests = localfunctions();
end

function shown = viewed(A, varargin)
% The limits, the points of the first line, the title, and the legend's place and rows.
warning('off', 'Octave:gnuplot-graphics', 'local');
[lambda, ~, info] = mpencil(A, varargin{:});
window = hidden_figure();
unwind_protect
    lines = mpencil_plot(lambda, info, struct('pencil', {A}));
    points = [get(lines(1), 'XData'); get(lines(1), 'YData'); get(lines(1), 'ZData')];
    key = findobj(window, 'Tag', 'legend');
    shown = struct('limits', reshape(axis(), 2, []), 'points', points(:, ~isnan(points(1, :))), ...
                   'title', get(get(gca(), 'Title'), 'String'), 'place', get(key, 'Location'), ...
                   'rows', {get(key, 'String')}, 'names', {get(lines, 'DisplayName')});
unwind_protect_cleanup
    close(window);
end_unwind_protect
end

function A = ellipse(centre, radii)
X = [1 0; 0 -1] / radii(1);
Y = [0 1; 1 0] / radii(2);
A = {eye(2) - centre(1) * X - centre(2) * Y, X, Y};
end

function assert_framed(shown, low, high)
% The box is drawn whole, lies within the view, and fills most of it.
span = high - low;
assert(abs([min(shown.points, [], 2)'; max(shown.points, [], 2)'] - [low; high]) < 0.01 * span);
assert(shown.limits(1, :) < low & high < shown.limits(2, :) & diff(shown.limits) < 1.5 * span);
end

function test_the_unit_circle_is_framed_whatever_the_seed()
A = cellfun(@blkdiag, ellipse([0 0], [1 1]), {[0.2; 0.1], [-1; 0], [0; -1]}, 'UniformOutput', false);
for seed = 0:2
    assert_framed(viewed(A, struct('seed', seed)), [-1 -1], [1 1]);
end
end

function test_an_ellipse_is_framed_wherever_it_is_and_in_any_units()
for row = {[100 300], [1 1]; [0 0], [1e-6 1e3]; [-5 2], [0.1 4]}'
    assert_framed(viewed(ellipse(row{:})), row{1} - row{2}, row{1} + row{2});
end
end

function test_a_circle_in_space_is_framed()
% The unit circle, in the plane where lambda3 is lambda1.
A = cellfun(@vertcat, [ellipse([0 0], [1 1]), {zeros(2)}], {zeros(2), eye(2), zeros(2), -eye(2)}, ...
            'UniformOutput', false);
assert_framed(viewed(A), [-1 -1 -1], [1 1 1]);
end

function test_both_arms_of_a_parabola_and_of_a_hyperbola_are_in_view()
for A = {{[0 0; 0 1], [0 1; 1 0], [1 0; 0 0]}, {[0 1; 1 0], [1 0; 0 0], [0 0; 0 1]}}
    shown = viewed(A{1});
    assert(min(shown.points(1, :)) < -1 && max(shown.points(1, :)) > 1 && all(abs(shown.limits(:)) < 10));
end
end

function test_a_line_through_the_origin_is_not_taken_to_be_at_infinity()
shown = viewed({0, 1, 1});
assert(sum(shown.points), zeros(1, columns(shown.points)), 1e-12);
assert(columns(shown.points) > 1 && isempty(shown.title));
end

function test_turns_that_are_left_out_are_named()
% lambda2 = (t^2 - 1) (t^2 - 4) (1 - t/1000) in t = lambda1 has a turn near t = 800.
warning('off', 'Octave:gnuplot-graphics', 'local');
p = conv(poly([-2 -1 1 2]), [-1e-3 1]);
equation = struct('exponents', [0:5, 4; 5:-1:0, 0; zeros(1, 6), 1], 'coefficients', [p, -1]);
info.components = struct('dimension', 1, 'degree', 5, 'equation', equation);
window = hidden_figure();
unwind_protect
    mpencil_plot(zeros(3, 0), info);
    assert(get(get(gca(), 'Title'), 'String'), 'Not shown: distant turns of curve 1');
    assert(max(abs(xlim())) < 10);
unwind_protect_cleanup
    close(window);
end_unwind_protect
end

function test_the_legend_is_below_the_axes_and_stays_short()
shown = viewed(paper_example(1));
assert({shown.place, shown.rows(:)}, {'southoutside', {'real eigenvalues'; 'complex eigenvalues'}});
shown = viewed({diag(1:5), diag([1 -1 2 1 3]), eye(5)});
assert(cellstr(shown.rows), {'5 curves'});
assert(nnz(~cellfun(@isempty, shown.names)), 1);
end
