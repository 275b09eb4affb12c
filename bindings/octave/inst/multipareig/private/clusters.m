function groups = clusters(B, M, t, noise, condition)
%CLUSTERS Those eigenvalues t of B - t*M that their noise can join, as a cell row of lists of indices.
%   Two neighbours are joined if a change of that size makes the point between them an eigenvalue too. Neighbours
%   are the edges of the shortest spanning tree, so that no third eigenvalue lies between them.
count = numel(t);
[label, parent] = deal(1:count, ones(1, count));
[distance, waiting] = deal(Inf(1, count), true(1, count));
for step = 1:count
    open = find(waiting);
    [~, nearest] = min(distance(open));
    j = open(nearest);
    i = parent(j);
    reach = 20 * min(noise([i j]));
    if distance(j) <= 10 * reach * max(condition([i j]))
        between = B - (t(i) + t(j)) / 2 * M;
        if distance(j) <= reach || rcond(between) * norm(between, 1) <= reach * max(1, abs(t(j)))
            label(j) = label(i);
        end
    end
    waiting(j) = false;
    closer = waiting & abs(t - t(j)) < distance;
    distance(closer) = abs(t(closer) - t(j));
    parent(closer) = j;
end
groups = arrayfun(@(own) find(label == own), unique(label), 'UniformOutput', false);
end
