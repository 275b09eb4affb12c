function varargout = with_warning(identifier, action, varargin)
%WITH_WARNING The results of action(varargin{:}), which must raise this warning and return.
warning('on', identifier, 'local');
lastwarn('', '');
varargout = cell(1, max(nargout, 1));
evalc('[varargout{:}] = action(varargin{:});');
[~, raised] = lastwarn();
assert(raised, identifier);
end
