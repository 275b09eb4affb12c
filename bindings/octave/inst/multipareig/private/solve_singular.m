function [values, vectors, info] = solve_singular(caller, blocks, settings)
%SOLVE_SINGULAR As mpencil_system, for a singular square system, with MultiParEig's eigenvalues on its curves.
%   The library works on the blocks, and is much the faster unless they share a set of solutions at infinity, as
%   linearized polynomials do. Those go to the operator determinants, if these are small enough and have few terms.
order = prod(cellfun(@(pencil) size(pencil{1}, 1), blocks));
by_determinants = any(numel(blocks) == 2:6) && order <= 4096 && is_linearization(blocks);
if by_determinants, [points, multiplicity, sure] = determinant_eigenvalues(blocks, settings.seed); end
values = zeros(numel(blocks) + 1, 0);
vectors = [];
info = struct('multiplicity', zeros(1, 0), 'nullity', zeros(1, 0), 'components', []);
% The library settles a close decision too, where that takes it only seconds.
if ~by_determinants || (~sure && order <= 256)
    [values, vectors, info] = mpencil_system(blocks, settings);
    if isempty(finite_sets(info.components)), return; end
end
if ~by_determinants, [points, multiplicity, sure] = determinant_eigenvalues(blocks, settings.seed); end
new = not_among(points, values(:, values(1, :) ~= 0));
[points, multiplicity] = deal(points(:, new), multiplicity(1, new));
each = ones(size(multiplicity));
parts = cellfun(@(pencil) right_vectors(pencil, points, each, each, each), blocks, 'UniformOutput', false);
if ~sure
    warning('mpencil:incomplete', ['%s: a rank decision on the operator determinants was close, so eigenvalues ' ...
                                   'may be missing or spurious'], caller);
end
% They follow the library's isolated eigenvalues, and are listed in place of its sets.
values = [values, points];
vectors = [vectors, vertcat(parts{:})];
info.multiplicity = [info.multiplicity, multiplicity];
info.nullity = [info.nullity, Inf * each];  % not known, so each block is asked
info.components = info.components([]);
end

function [points, multiplicity, sure] = determinant_eigenvalues(blocks, seed)
% Where the pencils of the operator determinants fall below their normal rank. That takes in some points of the curves.
[points, info] = by_norms(cellfun(@balanced, blocks, 'UniformOutput', false), eps, 'finite_only', true, ...
                          'tolerance', sqrt(eps), 'seed', {seed});
[multiplicity, sure] = deal(info.multiplicity, strcmp(info.status, 'ok'));
end

function yes = is_linearization(blocks)
% Two blocks or more vanish at infinity, and the finite part, which takes a QZ, is small. It is bounded by the product
% of the degrees, and by the rank of Delta_0, a sum of Kronecker products with a factor from each block.
[degrees, at_infinity] = cellfun(@on_general_line, blocks);
ranks = cellfun(@rank, vertcat(blocks{:}));
k = numel(blocks);
products = prod(ranks((1:k) + k * perms(1:k)), 2);
yes = sum(at_infinity) >= 2 && min(prod(degrees), sum(products)) <= 1024;
end

function [degree, at_infinity] = on_general_line(pencil)
% The degree of a block's determinant, and whether the hyperplane at infinity solves the block.
pencil = balanced(pencil);
[point, direction] = deal(0);
for t = 1:numel(pencil)
    term = pencil{t} / max(norm(pencil{t}, 1), realmin);
    point = point + cos(t ^ 2) * term;
    direction = direction + (t > 1) * (2 + sin(t ^ 2)) * term;
end
[values, info] = by_norms({{point, direction}}, eps, 'tolerance', sqrt(eps));
[degree, at_infinity] = deal(sum(info.multiplicity(values(1, :) ~= 0)), any(values(1, :) == 0));
end
