function taken = among_known(vectors, listed, known)
%AMONG_KNOWN Which columns of the eigenvectors are known already: at most one for each column of known.
%   vectors{i} and known{i} are block i's parts. The columns of one eigenvalue have the same number in listed.
largest_sine = 1e-3;  % the known vectors may come from a solver with a loose tolerance
taken = false(size(listed));
if isempty(known{1}) || isempty(listed), return; end
sines = zeros(numel(listed), size(known{1}, 2));
cosines = ones(size(sines));
for i = 1:numel(vectors)
    given = unit_columns(known{i});
    cosines = cosines .* abs(vectors{i}' * given);
    for j = unique(listed)
        basis = orth(vectors{i}(:, listed == j));
        outside = sqrt(sum(abs(given - basis * (basis' * given)) .^ 2, 1));
        sines(listed == j, :) = max(sines(listed == j, :), outside);
    end
end
for p = 1:size(sines, 2)
    free = find(sines(:, p)' <= largest_sine & ~taken);
    [~, best] = max(cosines(free, p));
    taken(free(best)) = true;
end
end
