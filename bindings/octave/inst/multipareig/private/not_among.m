function new = not_among(points, known)
%NOT_AMONG Which columns of points are left when each column of known has accounted for the one nearest to it.
new = true(1, size(points, 2));
for own = known
    if ~any(new), return; end
    distances = sum(abs(points - own), 1);
    distances(~new) = Inf;
    [~, nearest] = min(distances);
    new(nearest) = false;
end
end
