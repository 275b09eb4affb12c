function [lambda, right, left] = solve_quadratic(caller, A, k, label, opts, sides, varargin)
%SOLVE_QUADRATIC The work of quad_twopareig, rect_quad_twopareig and rect_quad_multipareig, as solve_square.
%   A row of A has the terms of one equation in k parameters. The last arguments name the caller's own ignored
%   options, with their defaults.
restore = enter(); %#ok<NASGU>
[blocks, precision] = read_problem(caller, A, label, opts);
for i = 1:numel(blocks)
    [m, n] = size(A{i, 1});
    due = n + k / numel(blocks) - 1;
    if m ~= due, refuse(caller, '%s is %d x %d; it must be %d x %d', label(i, 1), m, n, due, n); end
    blocks{i}{1} = -blocks{i}{1};  % all the terms are on one side here
end
warn_ignored(caller, opts, joint_tuning(varargin{:}));

% Term t is lambda(first(t)) * lambda(second(t)), where lambda(1) is 1. In those products, an equation is a pencil.
[second, first] = find(tril(ones(k + 1)));
powers = [zeros(k, 1), eye(k)];
polynomials = cellfun(@(terms) {terms, powers(:, first) + powers(:, second)}, blocks, 'UniformOutput', false);
settings = struct('seed', {option(opts, 'rng_seed', 0)}, 'vectors', vectors_for(sides));
[values, vectors, info] = mpencil_system(polynomials, settings);
copies = finite_copies(caller, info);
lambda = cast(values(2:end, repeated(copies)).', precision);
products = values(first, :) .* values(second, :);
[right, left] = listed_vectors(blocks, products, vectors, info, copies, sides, precision);
end
