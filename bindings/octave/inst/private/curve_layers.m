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
    elseif is_at_infinity(c, pencil)
        notes{end + 1} = 'a curve at infinity';
    elseif isempty(c.equation)
        needs_slices = true;
    else
        places = plane_curve(c.equation, limits);
        layers(end + 1) = struct('name', name, 'places', places, 'style', {{'-', 'LineWidth', 1.5}});
        if isempty(places), notes{end + 1} = sprintf('curve %d, with no real branch here', k); end
    end
end
if needs_slices && isempty(pencil)
    notes{end + 1} = 'curves without an equation';
    warning('mpencil:notDrawn', 'mpencil: a curve has no equation; give opts.pencil to draw it');
elseif needs_slices
    places = space_curve('space_curve_points', pencil, r, limits);
    layers(end + 1) = struct('name', 'curves', 'places', places, 'style', {{'.', 'MarkerSize', 5}});
    if isempty(places), notes{end + 1} = 'curves with no real branch here'; end
end
end

function yes = is_at_infinity(curve, pencil)
% A finite curve may be given by its points at infinity, so they decide only where there is nothing else to go by.
if isempty(curve.equation)
    yes = isempty(pencil) && all(curve.points(1, :) == 0);
else
    yes = all(curve.equation.exponents(1, curve.equation.coefficients ~= 0) == curve.degree);
end
end
