function value = as_real_matrix(value, name)
%AS_REAL_MATRIX A real numeric matrix as a full matrix of doubles.
value = as_double(value, name);
require(ismatrix(value), '%s has %d dimensions; it must be a matrix', name, ndims(value));
value = reshape(as_real_vector(value(:), name), size(value));
end
