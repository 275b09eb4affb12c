function varargout = with_warning(identifier, action, varargin)
%WITH_WARNING The results of action(varargin{:}), which must raise this warning and return.
%   From Octave 10, lastwarn has disabled warnings too. So the action is run twice: first with the warning as an error.
warning('error', identifier, 'local');
varargout = cell(1, max(nargout, 1));
raised = '';
try
    [varargout{:}] = action(varargin{:});
catch caught
    raised = caught.identifier;
end
assert(raised, identifier);
warning('on', identifier);
evalc('[varargout{:}] = action(varargin{:});');
end
