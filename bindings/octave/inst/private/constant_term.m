function t = constant_term(is_constant, name)
%CONSTANT_TERM The term that takes what is given without parameters, under this name.
t = find(is_constant, 1);
require(~isempty(t), '%s multiplies 1, but exponents has no column of zeros', name);
end
