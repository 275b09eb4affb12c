function handles = mpencil_plot_sweep(lambda, info, opts)
%MPENCIL_PLOT_SWEEP Plot a sweep as curves, with one colour for each branch.
%   mpencil_plot_sweep(lambda, info) plots the results of mpencil_sweep. A curve
%   has a gap where its branch is absent or at infinity, and a dot where it
%   lasts for only one step.
%
%   mpencil_plot_sweep(lambda, info, opts) takes these options:
%     values     the swept quantity, one real number for each step. It is the
%                horizontal axis. By default the steps are numbered from 1.
%     parameter  the coordinate of lambda to draw, from 1 (the default) to r.
%     part       'real' (the default), 'imag' or 'abs'; or 'complex' for a root
%                locus in the complex plane, with a cross where a branch starts.
%
%   handles = mpencil_plot_sweep(...) returns the curve of each branch.
%
%   See also mpencil_sweep, mpencil_branches, mpencil_plot.
require(nargin >= 2, 'call it as mpencil_plot_sweep(lambda, info, opts)');
if nargin < 3, opts = []; end
settings = with_defaults(opts, struct('values', [], 'parameter', 1, 'part', 'real'));
curves = mpencil_branches(lambda, info, settings.parameter);
[x, y, labels] = coordinates(curves, settings);
present = ~isnan(curves);
x(~present) = NaN;
y(~present) = NaN;
edge = false(1, size(curves, 2));
lone = present & ~[edge; present(1:end - 1, :)] & ~[present(2:end, :); edge];
starts = present & cumsum(present, 1) == 1 & strcmp(settings.part, 'complex');

ax = newplot();
drawn = zeros(size(curves, 2), 1);
for b = 1:size(curves, 2)
    colour = nth_colour(b);
    draw = @(at, varargin) line(x(at, b), y(at, b), 'Parent', ax, 'Color', colour, varargin{:});
    marks = {'LineStyle', 'none', 'Marker'};
    drawn(b) = draw(1:size(curves, 1), 'LineWidth', 1.5);
    if any(lone(:, b)), draw(lone(:, b), marks{:}, '.', 'MarkerSize', 12); end
    if any(starts(:, b)), draw(starts(:, b), marks{:}, 'x', 'MarkerSize', 8); end
end
xlabel(ax, labels{1});
ylabel(ax, labels{2});
set(ax, 'Box', 'on', 'XGrid', 'on', 'YGrid', 'on');
if nargout > 0, handles = drawn; end
end

function [x, y, labels] = coordinates(curves, settings)
name = sprintf('\\lambda_{%d}', settings.parameter);
if isempty(settings.values)
    [values, across] = deal((1:size(curves, 1))', 'step');
else
    [values, across] = deal(as_real_vector(settings.values, 'opts.values'), '');
    require(numel(values) == size(curves, 1) && all(isfinite(values)), ...
            'opts.values must have a finite number for each of the %d steps', size(curves, 1));
end
x = repmat(values, 1, size(curves, 2));
switch as_text(settings.part, 'opts.part')
    case 'real'
        [y, labels] = deal(real(curves), {across, ['Re ' name]});
    case 'imag'
        [y, labels] = deal(imag(curves), {across, ['Im ' name]});
    case 'abs'
        [y, labels] = deal(abs(curves), {across, ['|' name '|']});
    case 'complex'
        [x, y, labels] = deal(real(curves), imag(curves), {['Re ' name], ['Im ' name]});
    otherwise
        require(false, 'opts.part is %s; it must be real, imag, abs or complex', settings.part);
end
end
