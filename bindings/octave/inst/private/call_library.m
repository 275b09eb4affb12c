function outcome = call_library(command, opts, varargin)
%CALL_LIBRARY Run a command of the gateway, and raise the error or warning that its status stands for.
%   outcome has the fields result, status and message.
options = read_options(opts);
outcome = mpencil_mex(command, options, varargin{:});
if ~isempty(outcome.progress_error)
    rethrow(outcome.progress_error);
end
switch outcome.status
    case 'ok'
    case 'incomplete'
        doubt = unexpected_doubt(outcome, options);
        if ~isempty(doubt), warning('mpencil:incomplete', 'mpencil: %s', doubt); end
    otherwise
        error(['mpencil:' outcome.status], 'mpencil: %s', outcome.message);
end
end
