function value = as_double(value, name)
%AS_DOUBLE A numeric or logical array as a full array of doubles.
require(isnumeric(value) || islogical(value), '%s is of class %s; it must be numeric', name, class(value));
value = full(double(value));
end
