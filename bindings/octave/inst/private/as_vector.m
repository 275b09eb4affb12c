function value = as_vector(value, name)
%AS_VECTOR A numeric row or column, which may be empty, as a column of doubles.
value = as_double(value, name);
require(isvector(value) || isempty(value), '%s must be a vector', name);
value = value(:);
end
