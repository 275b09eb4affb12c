function [values, vectors, info] = solve_singular(caller, blocks, settings)
%SOLVE_SINGULAR As mpencil_system, for a singular square system, with MultiParEig's eigenvalues on its curves.
%   Those are where the pencils of the operator determinants fall below their normal rank. They follow the isolated
%   eigenvalues, and are listed in place of the curves. A large system keeps curves on which a parameter is zero: those
%   come from clearing a denominator, and their points would take a hundred times as long as the eigenvalues.
[values, vectors, info] = mpencil_system(blocks, settings);
is_large = prod(cellfun(@(pencil) size(pencil{1}, 1), blocks)) > 256;
on_planes = arrayfun(@(part) any(all(part.points == 0, 2)), info.components);
if all(on_planes & is_large), return; end
[even, rows, columns] = cellfun(@balanced, blocks, 'UniformOutput', false);
[points, X, found] = by_norms(even, eps, 'finite_only', true, 'tolerance', sqrt(eps), 'seed', {settings.seed}, ...
                              'vectors', settings.vectors);
if ~strcmp(found.status, 'ok')
    warning('mpencil:incomplete', ['%s: a rank decision on the operator determinants was close, so eigenvalues ' ...
                                   'may be missing or spurious'], caller);
end
new = not_among(points, values);
values = [values, points(:, new)];
vectors = extended(vectors, X(:, new), columns);
info.left_vectors = extended(info.left_vectors, found.left_vectors(:, new), rows);
info.multiplicity = [info.multiplicity, found.multiplicity(1, new)];
info.nullity = [info.nullity, Inf(1, nnz(new))];  % not known, so each block is asked
info.components = info.components([]);
end

function X = extended(X, more, scales)
% X, and then these vectors of the balanced blocks in the caller's units. Vectors that were not asked for are empty.
if isempty(more), return; end
parts = mat2cell(more ./ vertcat(scales{:}), cellfun(@numel, scales), size(more, 2));
X = [X, cell2mat(cellfun(@unit_columns, parts, 'UniformOutput', false))];
end
