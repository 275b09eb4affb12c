function require(condition, template, varargin)
%REQUIRE Raise mpencil:invalidArgument unless the condition holds.
if ~condition
    error('mpencil:invalidArgument', ['mpencil: ' template], varargin{:});
end
end
