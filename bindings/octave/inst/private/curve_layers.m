function [layers, notes] = curve_layers(components, r, limits, pencil)
%CURVE_LAYERS The real branches of the curves within the limits, and notes on the components left out.
layers = repmat(struct('name', '', 'places', [], 'style', []), 1, 0);
notes = {};
needs_slices = false;
for k = 1:numel(components)
    c = components(k);
    name = sprintf('curve %d, of degree %d', k, c.degree);
    if c.dimension == r
        notes{end + 1} = 'every \lambda is a solution'; %#ok<*AGROW>
    elseif c.dimension > 1
        notes{end + 1} = sprintf('a component of dimension %d', c.dimension);
    elseif all(c.points(1, :) == 0)
        notes{end + 1} = 'a curve at infinity';
    elseif isempty(c.equation)
        needs_slices = true;
    else
        places = zero_contour(c.equation, limits);
        layers(end + 1) = struct('name', name, 'places', places, 'style', {{'-', 'LineWidth', 1.5}});
        if isempty(places), notes{end + 1} = sprintf('curve %d, with no real branch here', k); end
    end
end
if needs_slices && isempty(pencil)
    notes{end + 1} = 'curves without an equation';
    warning('mpencil:notDrawn', 'mpencil: a curve has no equation; give opts.pencil to draw it');
elseif needs_slices
    places = real_slices(pencil, r, limits);
    layers(end + 1) = struct('name', 'curves', 'places', places, 'style', {{'.', 'MarkerSize', 5}});
    if isempty(places), notes{end + 1} = 'curves with no real branch here'; end
end
end

function places = zero_contour(equation, limits)
% The branches of a plane curve, with a column of NaN after each.
samples = 401;  % about one for each pixel
places = zeros(2, 0);
% An irreducible curve whose equation is not real has only isolated real points.
if ~all(nearly_real(equation.coefficients, 1)), return; end
x = linspace(limits(1, 1), limits(2, 1), samples);
y = linspace(limits(1, 2), limits(2, 2), samples);
values = (y' .^ equation.exponents(3, :) .* real(equation.coefficients)) * (x' .^ equation.exponents(2, :))';
if all(values(:) >= 0) || all(values(:) <= 0), return; end
branches = contourc(x, y, values, [0 0]);
% A column [level; count] comes before the points of each branch.
at = 1;
while at < size(branches, 2)
    count = branches(2, at);
    places = [places, branches(:, at + 1:at + count), [NaN; NaN]];
    at = at + count + 1;
end
end

function places = real_slices(pencil, r, limits)
% With one parameter fixed at t, the curves become isolated eigenvalues of a pencil in the others.
slices = 100;  % for each axis: enough for the dots to read as a line
stack = stack_pencil(pencil);
require(size(stack, 3) == r + 1, 'opts.pencil must have r+1 = %d matrices', r + 1);
places = zeros(size(limits, 2), 0);
for i = 1:size(limits, 2)
    others = [1:i - 1, i + 1:r];
    for t = linspace(limits(1, i), limits(2, i), slices)
        sliced = cat(3, stack(:, :, 1) + t * stack(:, :, i + 1), stack(:, :, others + 1));
        found = affine(unpack_solution(call_library('solve', [], sliced)));
        found = real(found(:, all(nearly_real(found, max(abs(limits(:)))), 1)));
        points = repmat(t, r, size(found, 2));
        points(others, :) = found;
        places = [places, points(1:size(limits, 2), :)];
    end
end
end

function yes = nearly_real(values, scale)
% Half the digits: what is left of a double root, and far less than a plot resolves.
yes = abs(imag(values)) <= sqrt(eps) * scale;
end
