function pivots = pivots_of(R)
%PIVOTS_OF A column with the sizes of the diagonal entries of R, which may be a vector.
n = min(size(R));
pivots = abs(diag(R(1:n, 1:n)));
end
