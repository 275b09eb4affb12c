function [lambda, right, left] = solve_square(caller, A, label, opts, sides, tuning)
%SOLVE_SQUARE The work of multipareig, twopareig, threepareig and singtwopar.
%   right{i} and left{i} have a column for each row of lambda. The right vectors are found if sides is at least 1,
%   and the left ones if it is at least 2; otherwise they are []. label(i, j) is the name of A{i,j} in messages.
%   tuning has the defaults of the ignored options, unless they are those of multipareig.
restore = enter(); %#ok<NASGU>
[blocks, precision] = read_problem(caller, A, label, opts);
i = find(cellfun('size', A(:, 1), 1) ~= cellfun('size', A(:, 1), 2), 1);
if ~isempty(i), refuse(caller, '%s is %d x %d; it must be square', label(i, 1), size(A{i, 1})); end
if nargin < 6, tuning = joint_tuning(); end
warn_ignored(caller, opts, tuning);
singular = any(option(opts, 'singular', false));
if option(opts, 'novectors', false), sides = 0; end

settings = struct('seed', {option(opts, 'rng_seed', 0)}, 'below_normal_rank', singular, 'finite_only', true, ...
                  'vectors', vectors_for(sides));
if singular
    [values, vectors, info] = solve_singular(caller, blocks, settings);
else
    [values, vectors, info] = mpencil_system(blocks, settings);
end
copies = finite_copies(caller, info);
lambda = cast(values(2:end, repeated(copies)).', precision);
[right, left] = listed_vectors(blocks, values, vectors, info, copies, sides, precision);
end
