function goal = read_goal(caller, A, opts)
%READ_GOAL The goal of solve_nearest, from the options of a Jacobi-Davidson solver.
r = size(A, 1);
target = option(opts, 'target', zeros(r, 1));
if ~(isnumeric(target) && isvector(target) && numel(target) == r && all(isfinite(target)))
    refuse(caller, 'opts.target must be %d finite numbers', r);
end
target = full(double(target(:)));

least_last = {'', 'minmu', 'mineta'};
rules = {'mindist', 'minres', least_last{r}, 'maxdist', 'maxlambda'};
rule = option(opts, 'extraction', 'mindist');
if iscell(rule) || ~any(strcmp(rule, rules))
    refuse(caller, 'opts.extraction must be one of %s', strjoin(rules, ', '));
end
goal = struct();
switch char(rule)
    case {'mindist', 'minres'}  % the second leaves open which eigenvalues are found
        goal.target = target;
    case 'maxdist'
        goal.rank = @(values) -sum(abs(values - target) .^ 2, 1);
    case 'maxlambda'
        goal.rank = @(values) -real(values(1, :));
end

names = {'XPr', 'YPr', 'ZPr'};
known = cellfun(@(name) option(opts, name, []), names(1:r), 'UniformOutput', false);
if all(cellfun('isempty', known)), return; end
for i = 1:r
    shape = [size(A{i, 1}, 2), max(cellfun('size', known, 2))];
    if ~(isnumeric(known{i}) && isequal(size(known{i}), shape) && all(isfinite(known{i}(:))) && all(any(known{i}, 1)))
        refuse(caller, 'opts.%s must be %d x %d, with a part of an eigenvector in each column', names{i}, shape);
    end
    goal.known{i} = full(double(known{i}));
end
end
