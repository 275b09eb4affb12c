function conditions = read_conditions(boundary, is_constant)
%READ_CONDITIONS The boundary of mpencil_equation as a 2 x 2 x terms array: y and y', at each end, in each term.
require(iscell(boundary) && numel(boundary) == 2, 'boundary must be two cells: the conditions at the two ends');
terms = numel(is_constant);
named = struct('dirichlet', [1 0], 'neumann', [0 1], 'bounded', []);
conditions = zeros(2, 2, terms);
for side = 1:2
    name = sprintf('boundary{%d}', side);
    rows = boundary{side};
    if ischar(rows) || isstring(rows)
        kind = as_text(rows, name);
        require(isfield(named, lower(kind)), '%s is %s; it must be dirichlet, neumann, bounded or [a b]', name, kind);
        rows = named.(lower(kind));
    end
    rows = as_double(rows, name);
    if isempty(rows), continue; end
    require(isequal(size(rows), [1 2]) || isequal(size(rows), [terms 2]), ...
            '%s must be [a b], or have such a row for each of the %d terms', name, terms);
    if ~all(isfinite(rows(:))), error('mpencil:notFinite', 'mpencil: %s is not finite', name); end
    require(any(rows(:)), '%s has a = b = 0; for no condition, give ''bounded''', name);
    if size(rows, 1) == terms
        conditions(:, side, :) = reshape(rows.', 2, 1, terms);
    else
        conditions(:, side, constant_term(is_constant, name)) = rows.';
    end
end
end
