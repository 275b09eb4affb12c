function require(condition, template, varargin)
%REQUIRE Raise mpencil:invalidArgument unless the condition holds.
if ~condition
    error('mpencil:invalidArgument', 'mpencil: %s', sprintf(template, varargin{:}));
end
end
