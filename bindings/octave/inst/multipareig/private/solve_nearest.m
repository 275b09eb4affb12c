function [lambda, vectors, flag] = solve_nearest(caller, A, k, opts, tuning)
%SOLVE_NEAREST The work of twopareigs and threepareigs: k eigenvalues whose last coordinate is least in size.
%   vectors{i} has a column for each row of lambda. tuning has the defaults of the caller's own ignored options.
[blocks, precision] = read_problem(caller, A, @lettered, opts);
sizes = cellfun(@(pencil) size(pencil{1}, 2), blocks);
for i = find(sizes ~= cellfun(@(pencil) size(pencil{1}, 1), blocks))
    refuse(caller, '%s is %d x %d; it must be square', lettered(i, 1), size(blocks{i}{1}));
end
if ~(isnumeric(k) && isscalar(k) && isreal(k) && k >= 1 && k == fix(k))
    refuse(caller, 'k must be one whole number, 1 or more');
end
k = min(full(double(k)), prod(sizes));
warn_ignored(caller, opts, tuning);
% MultiParEig hands these to eigs, or to an iteration like it.
warn_ignored(caller, opts, struct('v0', [], 'tol', [], 'p', [], 'disp', 0, 'issym', 0, 'isreal', [], 'cholB', 0, ...
    'permB', []));

settings = struct('wanted', k, 'finite_only', true, 'seed', {option(opts, 'rng_seed', 0)});
[values, X, info] = mpencil_system(blocks, settings);
listed = repeated(max(info.multiplicity, 1));  % 0 stands for unknown
listed = listed(1:min(k, end));
lambda = cast(values(2:end, listed).', precision);
vectors = repeated_vectors(blocks, values, X, sum(listed(:) == 1:size(values, 2), 1), info.nullity);
vectors = cellfun(@(part) cast(part, precision), vectors, 'UniformOutput', false);

is_complete = strcmp(info.status, 'ok');
flag = double(~is_complete || numel(listed) < k);
if ~isempty(info.components)
    warning('mpencil:notIsolated', '%s: a set of solutions is left out; mpencil_system returns it', caller);
elseif is_complete && numel(listed) < k
    warning('mpencil:atInfinity', '%s: only %d eigenvalues are finite, of the %d asked for', caller, numel(listed), k);
end
end
