function [lambda, right, left] = solve_square(caller, A, label, opts, sides)
%SOLVE_SQUARE The work of multipareig, twopareig and threepareig.
%   right{i} and left{i} have a column for each row of lambda. The right vectors are found if sides is at least 1,
%   and the left ones if it is at least 2; otherwise they are []. label(i, j) is the name of A{i,j} in messages.
find_mpencil();
[blocks, precision] = read_problem(caller, A, label, opts);
i = find(cellfun('size', A(:, 1), 1) ~= cellfun('size', A(:, 1), 2), 1);
if ~isempty(i), refuse(caller, '%s is %d x %d; it must be square', label(i, 1), size(A{i, 1})); end
warn_ignored(caller, opts, struct('inviter', 1, 'refine', 1, 'refineeps', eps, 'rand_orth', 1, 'solver', 'eig', ...
    'twosidedRQ', 0, 'epscluster', 1e-6, 'epsshape', 1e-6, 'rrqr', 0, 'rankeps', 1e-12, 'showrank', 0, ...
    'fixedrank', -1, 'initialnorm', 0, 'ranksequence', [], 'mingap', [], 'maxgensize', [], 'oneway', []));
singular = any(option(opts, 'singular', false));
if option(opts, 'novectors', false), sides = 0; end

settings = struct('seed', {option(opts, 'rng_seed', 0)}, 'below_normal_rank', singular);
if singular
    [values, vectors, info] = solve_singular(caller, blocks, settings);
else
    [values, vectors, info] = mpencil_system(blocks, settings);
end
copies = finite_copies(caller, values, info, singular);
lambda = cast(values(2:end, repeated(copies)).', precision);

[right, left] = deal(cell(1, numel(blocks)));
if sides < 1, return; end
[right, spans, choices] = repeated_vectors(blocks, values, vectors, copies, info.nullity);
for i = 1:numel(blocks)
    right{i} = cast(right{i}, precision);
    if sides >= 2, left{i} = cast(left_vectors(blocks{i}, values, copies, spans(:, i), choices(i, :)), precision); end
end
end

function Y = left_vectors(pencil, values, copies, spans, choices)
adjoint = cellfun(@ctranspose, pencil, 'UniformOutput', false);
Y = right_vectors(adjoint, conj(values), copies, spans, choices);
end
