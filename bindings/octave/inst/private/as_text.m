function value = as_text(value, name)
%AS_TEXT A row of characters, or one of MATLAB's strings, as a row of characters.
if isstring(value) && isscalar(value)
    value = char(value);
end
require(ischar(value) && isrow(value) && ~isempty(value), '%s must be a name, as text', name);
end
