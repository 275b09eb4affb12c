function handles = mpencil_plot_modes(modes)
%MPENCIL_PLOT_MODES Plot the functions of some modes.
%   mpencil_plot_modes(modes) takes the second result of mpencil_modes, or a part
%   such as modes(:, 1:4). Each equation gets a subplot, or the current axes if
%   there is one row. A mode has one colour throughout, and an imaginary part is
%   dashed.
%
%   handles = mpencil_plot_modes(modes) returns the curve of each real part, in an
%   array of the size of modes.
%
%   See also mpencil_modes, mpencil_evaluate.
require(nargin >= 1, 'call it as mpencil_plot_modes(modes)');
require_modes(modes);
[r, count] = size(modes);
drawn = zeros(r, count);
for i = 1:r
    if r > 1, subplot(1, r, i); end
    ax = newplot();
    for j = 1:count
        places = int64(min(200 + 4 * numel(modes(i, j).points), 10000));
        outcome = call_library('collocation_points', [], modes(i, j).interval, places);
        x = outcome.result;
        y = mpencil_evaluate(modes(i, j), x);
        style = {'Parent', ax, 'Color', nth_colour(j), 'LineWidth', 1.5};
        drawn(i, j) = line(x, real(y), style{:});
        if ~isreal(y), line(x, imag(y), style{:}, 'LineStyle', '--'); end
    end
    xlabel(ax, sprintf('x_{%d}', i));
    ylabel(ax, sprintf('y_{%d}', i));
    set(ax, 'Box', 'on', 'XGrid', 'on', 'YGrid', 'on');
end
if nargout > 0, handles = drawn; end
end
