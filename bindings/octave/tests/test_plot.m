function tests = test_plot()
tests = localfunctions();
end

function [lines, heading] = plotted(A, varargin)
% The name and the points of each line, and the title.
warning('off', 'Octave:gnuplot-graphics', 'local');
solve = @mpencil;
if iscell(A{1}), solve = @mpencil_system; end
[lambda, ~, info] = solve(A);
window = hidden_figure();
unwind_protect
    points = @(h) [get(h, 'XData'); get(h, 'YData'); get(h, 'ZData')];
    lines = arrayfun(@(h) {get(h, 'DisplayName'), points(h)(:, ~isnan(get(h, 'XData')))}, ...
                     mpencil_plot(lambda, info, varargin{:}), 'UniformOutput', false);
    lines = vertcat(lines{:});
    heading = get(get(gca(), 'Title'), 'String');
    assert(~ishold());
unwind_protect_cleanup
    close(window);
end_unwind_protect
end

function test_real_and_complex_eigenvalues_are_told_apart()
lambda = mpencil(paper_example(1));
assert(plotted(paper_example(1)), {'real eigenvalues', real(lambda(2:3, [1 2 5 6]))
                                   'complex eigenvalues', real(lambda(2:3, 3:4))});
end

function test_one_parameter_is_plotted_in_the_complex_plane()
[lines, heading] = plotted({blkdiag([1 2; -2 1], 1), -diag([1 1 0])});
assert(lines, {'complex eigenvalues', [1 1; -2 2]}, 1e-13);
assert(heading, 'Not shown: eigenvalues at infinity: 1');
end

function test_the_whole_of_an_ellipse_is_drawn()
lines = plotted({eye(2), [1 0; 0 -1] / 2, [0 1; 1 0]}, struct('limits', [-3 3 -2 2]));
points = lines{1, 2};
assert(hypot(points(1, :) / 2, points(2, :)), ones(1, columns(points)), 1e-3);
assert([min(points, [], 2), max(points, [], 2)], [-2 2; -1 1], 1e-3);
end

function test_example_2_shows_its_line_and_its_point()
lines = plotted(paper_example(2));
assert(lines(:, 1), {'curve 1, of degree 1'; 'real eigenvalues'});
assert(norm(lines{1, 2}(2, :), Inf) < 1e-12 && columns(lines{1, 2}) > 1);
assert(lines{2, 2}, [-2; 1], 1e-13);
end

function test_what_has_no_real_branch_is_named_in_the_title()
cases = {{1, 1i, 1}, 'no real branch'; {[0 1; -1 0], eye(2), [1i 0; 0 -1i]}, 'no real branch'
         {1, 0, 0}, 'at infinity'; {0, 0, 0}, 'every'; {1, 1, 1, 1}, 'dimension 2'};
for row = cases'
    [lines, heading] = plotted(row{1});
    assert(isempty(lines) && ~isempty(strfind(heading, row{2})), 'the title is "%s"', heading);
end
end

function test_a_space_curve_is_traced_from_the_pencil()
% The twisted cubic (t, t^2, t^3).
A = {[1 0; 0 0; 0 0], [0 1; 1 0; 0 0], [0 0; 0 1; 1 0], [0 0; 0 0; 0 1]};
assert_raises('mpencil:notDrawn', 'opts.pencil', @plotted, A);
points = plotted(A, struct('pencil', {A}, 'limits', [-1 1 -1 1 -1 1])){1, 2};
assert(columns(points) >= 100);
assert(points, points(1, :) .^ [1; 2; 3], 1e-10);
end

function test_a_system_shows_its_points()
assert(plotted({{1, 1, -1}, {{1, 1, -25}, [2 0 0; 0 2 0]}}), {'real eigenvalues', [-4 3; -3 4]}, 1e-13);
end

function test_a_space_curve_is_traced_from_the_blocks_of_a_system()
% A plane cuts the cylinder over the unit circle.
blocks = {{0.5, 1, 0, -2}, {{1, 1, -1}, [2 0 0; 0 2 0; 0 0 0]}};
points = plotted(blocks, struct('pencil', {blocks}, 'limits', [-1.1 1.1 -1.1 1.1 -1 1])){1, 2};
assert(columns(points) >= 100);
assert([hypot(points(1, :), points(2, :)); [-2 0 4] * points], ones(2, columns(points)), 1e-7);
assert_raises('mpencil:invalidArgument', 'r = 3', @plotted, blocks, struct('pencil', {{{1, 2, 3}}}));
end
