function y = mpencil_evaluate(modes, varargin)
%MPENCIL_EVALUATE The values of a mode, at any places.
%   y = mpencil_evaluate(modes(i, j), x) is the function of equation i in mode j.
%   x is an array of places in its interval, and y has the same size.
%
%   y = mpencil_evaluate(modes(:, j), x1, ..., xr) is the product
%   y1(x1) .* ... .* yr(xr). A column and a row of places give a grid.
%
%   See also mpencil_modes, mpencil_plot_modes.
require(nargin >= 2, 'call it as mpencil_evaluate(modes(i, j), x) or mpencil_evaluate(modes(:, j), x1, ..., xr)');
require_modes(modes);
require(size(modes, 2) == 1, 'modes has %d columns; give one mode, as modes(:, j) or modes(i, j)', size(modes, 2));
require(numel(varargin) == numel(modes), ...
        'there are %d arrays of places; there must be one for each of the %d functions', numel(varargin), numel(modes));
y = 1;
for i = 1:numel(modes)
    name = sprintf('x%d', i);
    x = as_double(varargin{i}, name);
    places = as_real_vector(x(:), name);
    try
        outcome = call_library('collocation_interpolate', [], as_real_vector(modes(i).interval, 'interval'), ...
                               as_vector(modes(i).values, 'values'), places);
    catch caught
        rethrow_in(name, caught);
    end
    fits = @(axis) size(x, axis) == size(y, axis) || size(x, axis) == 1 || size(y, axis) == 1;
    require(all(arrayfun(fits, 1:ndims(x))), '%s has a size that does not fit those before it', name);
    y = y .* reshape(outcome.result, size(x));
end
end
