function tests = test_nearest_adapters()
% twopareigs and threepareigs.
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function [A, values] = separable(sizes)
% Each determinant is a product of known linear forms. values has every solution, by the size of its last entry.
r = numel(sizes);
forms = arrayfun(@(n) complex(randn(n, r + 1), randn(n, r + 1)), sizes, 'UniformOutput', false);
A = {};
for i = 1:r
    [L, R] = deal(orth(randn(sizes(i))), orth(randn(sizes(i))));
    A = [A, cellfun(@(d) L * diag(d) * R, num2cell(forms{i}, 1), 'UniformOutput', false)];
end
values = zeros(prod(sizes), r);
for j = 1:prod(sizes)
    [at{1:r}] = ind2sub(sizes, j);
    M = cell2mat(cellfun(@(form, k) form(k, :), forms', at', 'UniformOutput', false));
    values(j, :) = M(:, 2:end) \ M(:, 1);
end
[~, order] = sort(abs(values(:, r)));
values = values(order, :);
end

function assert_solves(A, values, vectors)
A = reshape(A, [], numel(vectors));
for i = 1:numel(vectors)
    assert_pairs(A(:, i), [ones(rows(values), 1), -values].', vectors{i});
end
end

function test_twopareigs_lists_the_least_mu_first()
[A, values] = separable([20 18]);
[lambda, mu, X, Y, flag] = twopareigs(A{:});
assert({[lambda, mu], flag}, {values(1:6, :), 0}, 1e-10);
assert_solves(A, [lambda, mu], {X, Y});
assert(twopareigs(A{:}, 1), values(1), 1e-10);
end

function test_threepareigs_lists_the_least_eta_first_and_all_if_k_is_large()
[A, values] = separable([3 2 4]);
assert(threepareigs(A{:}), values(1:6, 1), 1e-10);
[lambda, mu, eta, X, Y, Z] = threepareigs(A{:}, 100);
assert([lambda, mu, eta], values, 1e-10);
assert_solves(A, [lambda, mu, eta], {X, Y, Z});
end

function test_k_counts_multiplicity_and_the_vectors_span_the_eigenspace()
A = {diag([1 1 5]), eye(3), eye(3), diag([1 1 -2]), eye(3), -eye(3)};
[lambda, mu, X, Y] = twopareigs(A{:}, 5);
assert([lambda, mu], [repmat([1 0], 4, 1); -0.5 1.5], 1e-12);
assert_solves(A, [lambda, mu], {X, Y});
assert(rank(repelem(X, 3, 1) .* repmat(Y, 3, 1), 1e-8), 5);
end

function test_what_is_left_out_raises_a_warning_and_the_flag()
[lambda, mu, ~, ~, flag] = with_warning('mpencil:atInfinity', @twopareigs, eye(2), diag([1 0]), zeros(2), 3, 0, 1);
assert([lambda, mu, flag], [1 3 1], 1e-12);
[lambda, ~, X, ~, flag] = with_warning('mpencil:notIsolated', @twopareigs, 1, 2, 3, 1, 2, 3);
assert({lambda, X, flag}, {zeros(0, 1), zeros(1, 0), 1});
% The library may give a line through the origin by its point at infinity.
assert_raises('mpencil:notIsolated', 'left out', @twopareigs, 0, 1, 1, 0, 2, 2);
end

function test_options_are_honoured_or_named()
[two, three] = deal(separable([2 2]), separable([2 1 2]));
for name = {'use_ira', 'init_double', 'divA', 'refine', 'epscluster', 'v0', 'tol', 'maxit', 'p', 'disp'}
    assert_raises('mpencil:ignoredOption', ['twopareigs: opts.' name{1}], @twopareigs, two{:}, 1, struct(name{1}, 7));
end
for name = {'usesparse', 'refine', 'tol'}
    assert_raises('mpencil:ignoredOption', ['opts.' name{1}], @threepareigs, three{:}, 1, struct(name{1}, 7));
end
[lambda, ~, X] = twopareigs(two{:}, 2, struct('fp_type', 'single', 'refine', 1, 'divA', 1, 'window', 3));
assert({class(lambda), class(X)}, {'single', 'single'});
end

function test_bad_arguments_are_named()
A = separable([2 2]);
for k = {0, -1, 1.5, NaN, [1 2], 'a', 1i}
    assert_raises('mpencil:invalidArgument', 'k must be', @twopareigs, A{:}, k{1});
end
assert_raises('mpencil:invalidArgument', 'six matrices', @twopareigs, A{1:5});
assert_raises('mpencil:invalidArgument', 'twelve matrices', @threepareigs, A{:});
assert_raises('mpencil:invalidArgument', 'A2 is 1 x 2', @twopareigs, A{1:3}, [1 2], [3 4], [5 6]);
assert_raises('mpencil:notFinite', 'C2(1,1)', @twopareigs, A{1:5}, NaN(2));
end
