function coefficients = sample_coefficients(p, q, s, x, is_constant, has_condition)
%SAMPLE_COEFFICIENTS Those of y, y' and y'' at the points x, as a points x 3 x terms array.
%   They are 0 at an end that has a condition, which takes the equation's place there.
terms = numel(is_constant);
used = 1 + has_condition(1):numel(x) - has_condition(2);
coefficients = zeros(numel(x), 3, terms);
[given, names] = deal({s, q, p}, 'sqp');
for order = 1:3
    [parts, name] = deal(given{order}, names(order));
    if iscell(parts)
        require(numel(parts) == terms, '%s has %d cells; it must have one for each of the %d terms', ...
                name, numel(parts), terms);
        for t = 1:terms
            coefficients(used, order, t) = sample(parts{t}, sprintf('%s{%d}', name, t), x(used));
        end
    elseif ~isequal(parts, 0)
        coefficients(used, order, constant_term(is_constant, name)) = sample(parts, name, x(used));
    end
end

vanishing = 1e-10;  % against its largest value, p is 0 at a singular end but for rounding
leading = abs(coefficients(:, 3, :));
for k = [1, numel(x)]
    require(all(leading(k, :, :) <= vanishing * max(leading, [], 1)), ...
            'the end x = %g has no condition, but p is not 0 there; only a singular end may do without one', x(k));
end
end

function values = sample(coefficient, name, x)
if isa(coefficient, 'function_handle')
    try
        values = coefficient(x);
    catch caught
        require(false, '%s fails on a column of places: %s', name, caught.message);
    end
    values = as_double(values, ['the value of ' name]);
    require(isscalar(values) || (isvector(values) && numel(values) == numel(x)), ...
            '%s gave %d x %d values for a column of %d places', name, size(values, 1), size(values, 2), numel(x));
else
    require((isnumeric(coefficient) || islogical(coefficient)) && isscalar(coefficient), ...
            '%s must be one number or a function handle', name);
    values = as_double(coefficient, name);
end
k = find(~isfinite(values), 1);
if ~isempty(k)
    error('mpencil:notFinite', 'mpencil: %s is not finite at x = %g', name, x(k));
end
values = values(:);
end
