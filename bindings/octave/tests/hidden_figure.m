function window = hidden_figure()
%HIDDEN_FIGURE A new figure that is not shown. If Octave cannot draw here, the test is skipped.
persistent lack
warning('off', 'Octave:gnuplot-graphics', 'local');
if ~ischar(lack), lack = try_to_draw(); end
if ~isempty(lack), skip('%s', lack); end
window = figure('Visible', 'off');
end

function lack = try_to_draw()
% What is missing, or ''. A legend measures its text, and so needs a font.
lack = '';
try
    window = figure('Visible', 'off');
    closer = onCleanup(@() close(window));
    legend(plot(1:2), 'line');
catch caught
    [~, printed] = system('gnuplot -e "print 6 * 7" 2>&1');
    if isempty(regexp(printed, '^42$', 'once', 'lineanchors'))
        lack = 'a working gnuplot (gnuplot-nox on Debian)';
    else
        lack = 'a font for plots (fonts-freefont-otf on Debian)';
    end
    lack = sprintf('%s: %s', lack, strtok(caught.message, "\n"));
end
end
