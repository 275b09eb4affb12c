function assert_raises(identifier, fragment, action, varargin)
%ASSERT_RAISES action(varargin{:}) raises this identifier, with the fragment in its message.
try
    action(varargin{:});
catch caught
    if strcmp(caught.identifier, 'tests:skipped'), rethrow(caught); end
    named = isempty(fragment) || ~isempty(strfind(caught.message, fragment));
    assert(strcmp(caught.identifier, identifier) && named, ...
           'expected %s with "%s", got %s: %s', identifier, fragment, caught.identifier, caught.message);
    return
end
error('expected %s with "%s", got nothing', identifier, fragment);
end
