function X = right_vectors(pencil, varargin)
%RIGHT_VECTORS null_vectors of unit length, for a pencil whose rows and columns may be in any units.
[pencil, ~, columns] = balanced(pencil);
X = unit_columns(null_vectors(pencil, varargin{:}) ./ columns);
end
