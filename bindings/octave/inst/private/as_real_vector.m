function value = as_real_vector(value, name)
%AS_REAL_VECTOR A real numeric row or column as a column of doubles.
value = as_vector(value, name);
require(all(imag(value) == 0), '%s must be real', name);
value = real(value);
end
