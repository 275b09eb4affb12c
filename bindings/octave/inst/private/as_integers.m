function value = as_integers(value, name)
%AS_INTEGERS An array of whole numbers as int64, with no rounding or saturation.
if ~isa(value, 'int64')
    rounded = as_double(value, name);
    require(isreal(rounded) && all(rounded(:) == fix(rounded(:)) & abs(rounded(:)) < 2^63), ...
            '%s must be whole, and below 2^63 in size', name);
    value = int64(full(value));
end
end
