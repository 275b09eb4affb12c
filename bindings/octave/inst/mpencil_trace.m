function text = mpencil_trace(info)
%MPENCIL_TRACE Print the steps of a solve as a table, each indented by its depth.
%   mpencil_trace(info) takes the third result of a solver that was called with
%   struct('trace', true). The columns are the step, the seconds that it took, and
%   the solutions of its problem that it closed and left open.
%
%   text = mpencil_trace(info) returns the table instead.
%
%   See also mpencil.
require(nargin == 1 && isscalar(info) && isfield(info, 'trace') && isstruct(info.trace), ...
        'call it as mpencil_trace(info), with the third result of one solve');
steps = info.trace;
if isempty(steps)
    printed = sprintf('There are no steps. The option trace records them.\n');
else
    names = arrayfun(@(step) [blanks(2 * step.depth), step.name], steps, 'UniformOutput', false);
    first = sprintf('%%-%ds', max([4, cellfun('length', names)]));
    entries = [names; {steps.seconds}; {steps.closed}; {steps.open}];
    printed = [sprintf([first ' %11s %7s %7s\n'], 'step', 'seconds', 'closed', 'open'), ...
               sprintf([first ' %11.6f %7d %7d\n'], entries{:})];
end
if nargout > 0, text = printed; else, fprintf('%s', printed); end
end
