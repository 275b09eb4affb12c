function [limits, notes] = default_view(places, components, r, pencil)
%DEFAULT_VIEW One column [low; high] for each axis: a margin around the eigenvalues and the landmarks of the curves.
%   notes names what that leaves out.
count = size(places, 1);
notes = {};
unwritten = zeros(r + 1, 0);  % complex points of the curves that have no equation
for k = 1:numel(components)
    c = components(k);
    if c.dimension ~= 1 || r == 1, continue; end
    if isempty(c.equation)
        unwritten = [unwritten, c.points]; %#ok<*AGROW>
    else
        [landmarks, cropped] = plane_curve(c.equation, []);
        places = [places, landmarks];
        if cropped, notes{end + 1} = sprintf('distant turns of curve %d', k); end
    end
end
if ~isempty(unwritten) && ~isempty(pencil)
    places = [places, space_curve('space_curve_landmarks', pencil, r, int64(count), unwritten)];
end

if isempty(places), places = zeros(count, 1); end
low = min(places, [], 2);
high = max(places, [], 2);
margin = (high - low) / 8;
% An axis along which nothing varies, but for rounding, takes its scale from its value or from the others.
sizes = max(abs(low), abs(high));
sizes(sizes <= 1e3 * eps * max(sizes)) = 0;
flat = margin <= 1e3 * eps * sizes | sizes == 0;
sizes(sizes == 0) = max([sizes; 2 * ~any(sizes)]);
margin(flat) = sizes(flat) / 2;
limits = [low - margin, high + margin]';
end
