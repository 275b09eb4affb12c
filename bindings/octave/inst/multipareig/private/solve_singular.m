function [values, vectors, info] = solve_singular(caller, blocks, settings)
%SOLVE_SINGULAR As mpencil_system, for a singular square system, with MultiParEig's eigenvalues on its curves.
%   Those are where the pencils of the operator determinants fall below their normal rank. They follow the isolated
%   eigenvalues, and are listed in place of the curves. A large system keeps curves on which a parameter is zero: those
%   come from clearing a denominator, and their points would take a hundred times as long as the eigenvalues.
[values, vectors, info] = mpencil_system(blocks, settings);
is_large = prod(cellfun(@(pencil) size(pencil{1}, 1), blocks)) > 256;
on_planes = arrayfun(@(part) any(all(part.points == 0, 2)), info.components);
if all(on_planes & is_large), return; end
[points, found] = by_norms(cellfun(@balanced, blocks, 'UniformOutput', false), eps, 'finite_only', true, ...
                           'tolerance', sqrt(eps), 'seed', {settings.seed});
if ~strcmp(found.status, 'ok')
    warning('mpencil:incomplete', ['%s: a rank decision on the operator determinants was close, so eigenvalues ' ...
                                   'may be missing or spurious'], caller);
end
new = not_among(points, values);
each = ones(1, nnz(new));
parts = cellfun(@(pencil) right_vectors(pencil, points(:, new), each, each, each), blocks, 'UniformOutput', false);
values = [values, points(:, new)];
vectors = [vectors, vertcat(parts{:})];
info.multiplicity = [info.multiplicity, found.multiplicity(1, new)];
info.nullity = [info.nullity, Inf * each];  % not known, so each block is asked
info.components = info.components([]);
end
