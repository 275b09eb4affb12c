function [lambda, right, flag, left] = solve_nearest(caller, A, k, opts, sides, goal)
%SOLVE_NEAREST The work of the stand-ins that list k eigenvalues: by default, those whose last coordinate is least.
%   right{i} and left{i} have a column for each row of lambda. The right vectors are found if sides is at least 1,
%   and the left ones if it is at least 2. goal may have these fields:
%     target  a point, from which the distance is measured instead
%     rank    a function of the eigenvalues, as columns. All are found, and those for which it is least are listed
%     known   known{i} has block i's part of the eigenvectors that are not to be listed again
%     bound   the last coordinate of a listed eigenvalue is below this in size
if nargin < 6, goal = struct(); end
[blocks, precision] = read_problem(caller, A, @lettered, opts, true);
sizes = cellfun(@(pencil) size(pencil{1}, 2), blocks);
for i = find(sizes ~= cellfun(@(pencil) size(pencil{1}, 1), blocks))
    refuse(caller, '%s is %d x %d; it must be square', lettered(i, 1), size(blocks{i}{1}));
end
if ~(isnumeric(k) && isscalar(k) && isreal(k) && k >= 1 && k == fix(k))
    refuse(caller, 'k must be one whole number, 1 or more');
end
known = option(goal, 'known', {[]});
k = min(full(double(k)), max(prod(sizes) - size(known{1}, 2), 0));
wanted = k + size(known{1}, 2);
if ~isempty(known{1}), sides = max(sides, 1); end

settings = struct('finite_only', true, 'seed', {option(opts, 'rng_seed', 0)}, 'vectors', vectors_for(sides));
if ~isfield(goal, 'rank')
    settings.wanted = wanted;
    settings.target = option(goal, 'target', []);
end
[values, X, info] = solve_quietly(blocks, settings);
order = 1:size(values, 2);
if isfield(goal, 'rank'), [~, order] = sort(goal.rank(values(2:end, :))); end
copies = max(info.multiplicity(order), 1);  % 0 stands for unknown
before = cumsum(copies) - copies;
% Any vector of an eigenspace may be among the known ones, so all its copies are needed to tell.
if isempty(known{1}), copies = min(copies, wanted - before); end
copies(before >= wanted) = 0;
is_full = sum(copies) >= wanted;

values = values(:, order);
[info.nullity, info.left_vectors] = deal(info.nullity(order), info.left_vectors(:, order));
[right, left] = listed_vectors(blocks, values, X(:, order), info, copies, sides, 'double');
listed = repeated(copies);
kept = find(~among_known(right, listed, known) & abs(values(end, listed)) < option(goal, 'bound', Inf), max(k, 1));
kept = kept(1:min(k, end));
lambda = cast(values(2:end, listed(kept)).', precision);
chosen = @(vectors) cellfun(@(part) cast(part(:, kept), precision), vectors, 'UniformOutput', false);
if sides >= 1, right = chosen(right); end
if sides >= 2, left = chosen(left); end

% MultiParEig's iterations do not count the eigenvalues around their target either.
is_sound = strcmp(info.status, 'ok') || (is_full && startsWith(info.message, 'nearer ones may exist'));
flag = double(~is_sound || numel(kept) < k);
if ~is_sound, warning('mpencil:incomplete', 'mpencil: %s', info.message); end
if ~isempty(info.components)
    warning('mpencil:notIsolated', '%s: a set of solutions is left out; mpencil_system returns it', caller);
elseif is_sound && ~is_full
    warning('mpencil:atInfinity', '%s: only %d eigenvalues are finite, of the %d asked for', ...
            caller, sum(copies), wanted);
end
end

function [values, X, info] = solve_quietly(blocks, settings)
restore = quietly('mpencil:incomplete'); %#ok<NASGU>
[values, X, info] = mpencil_system(blocks, settings);
end
