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
    reach = 3 * min(noise([i j]));
    if distance(j) <= 30 * reach * max(condition([i j]))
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
groups = cell(1, 0);
for own = reshape(unique(label), 1, [])
    members = find(label == own);
    if isscalar(members), groups{end + 1} = members; continue; end %#ok<AGROW>
    apart = members(strangers(t(members), noise(members) .* condition(members)));
    groups{end + 1} = setdiff(members, apart); %#ok<AGROW>
    for inner = clusters(B, M, t(apart), noise(apart), condition(apart))
        groups{end + 1} = apart(inner{1}); %#ok<AGROW>
    end
end
end

function apart = strangers(t, errors)
% Noise scatters a long Jordan chain over a disc, in which other eigenvalues may lie. They are too accurate to have
% come from its centre: for m scattered ones, the distance is about m times the error to first order.
apart = false(size(t));
while sum(~apart) > 2
    distances = abs(t - mean(t(~apart)));
    distances(apart | distances <= 3 * sum(~apart) * errors) = 0;
    [farthest, j] = max(distances);
    if farthest == 0, return; end
    apart(j) = true;
end
end
