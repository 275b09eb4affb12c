function tests = test_nearest_adapters()
% twopareigs, threepareigs, and their namesakes with _si and _jd.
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
[~, ~, X, ~, XL] = with_warning('mpencil:notIsolated', @twopareigs_jd, sparse(1), 2, 3, 1, 2, 3);
assert({X, XL}, {zeros(1, 0), zeros(1, 0)});
% The library may give a line through the origin by its point at infinity.
assert_raises('mpencil:notIsolated', 'left out', @twopareigs, 0, 1, 1, 0, 2, 2);
end

function A = in_a_row(blocks)
% The arguments of a stand-in, which has the other sign for the constant terms.
A = cellfun(@(pencil) [{-pencil{1}}, pencil(2:end)], blocks, 'UniformOutput', false);
A = [A{:}];
end

function test_the_subspace_solvers_list_the_least_last_coordinate()
[A, values] = separable([6 5]);
[lambda, mu, X, Y, flag] = twopareigs_si(A{:});
assert({[lambda, mu], flag}, {values(1:6, :), 0}, 1e-10);
assert_solves(A, [lambda, mu], {X, Y});
[A, values] = separable([3 2 4]);
[lambda, mu, eta, X, Y, Z, flag] = threepareigs_si(A{:}, 5);
assert({[lambda, mu, eta], flag}, {values(1:5, :), 0}, 1e-10);
assert_solves(A, [lambda, mu, eta], {X, Y, Z});
[lambda, ~, ~, X, ~, ~, flag] = threepareigs_si(A{:}, 5, struct('etamax', mean(abs(values(2:3, 3)))));
assert({lambda, columns(X), flag}, {values(1:2, 1), 2, 1}, 1e-10);
end

function test_the_extraction_chooses_the_eigenvalues()
[A, values] = separable([6 5]);
target = [0.5, 1 - 1i];
distance = vecnorm(values - target, 2, 2);
for rule = {[], distance; 'minres', distance; 'minmu', abs(values(:, 2)); 'maxdist', -distance
            'maxlambda', -real(values(:, 1))}'
    [~, order] = sort(rule{2});
    [lambda, mu, XR, YR, XL, YL] = twopareigs_jd(A{:}, 3, struct('target', target, 'extraction', rule(1)));
    assert([lambda, mu], values(order(1:3), :), 1e-10);
    assert_null_vectors(A(1:3), [lambda, mu], XR, XL);
    assert_null_vectors(A(4:6), [lambda, mu], YR, YL);
end
[A, values] = separable([3 2 4]);
[~, order] = sort(vecnorm(values, 2, 2));
assert(threepareigs_jd(A{:}), values(order(1:6), 1), 1e-10);
assert(threepareigs_jd(A{:}, 2, struct('extraction', 'mineta', 'target', [5 5 5])), values(1:2, 1), 1e-10);
end

function test_known_eigenvectors_are_not_listed_again()
[A, values] = separable([6 5]);
opts = struct('extraction', 'minmu');
[~, ~, X, Y] = twopareigs_jd(A{:}, 8, opts);
[opts.XPr, opts.YPr] = deal(2i * X(:, [3 1 8]), Y(:, [3 1 8]) + 1e-6);
assert(twopareigs_jd(A{:}, 3, opts), values([2 4 5], 1), 1e-10);
assert(twopareigs_jd(A{:}, 100, opts), values([2, 4:7, 9:end], 1), 1e-9);
A = {diag([1 1 5]), eye(3), eye(3), diag([1 -2]), eye(2), -eye(2)};
[lambda, mu] = twopareigs_jd(A{:}, 2, struct('XPr', [1; 2; 0], 'YPr', [1; 0]));
assert([lambda, mu], [1 0; -0.5 1.5], 1e-12);
end

function test_large_sparse_systems_need_no_count_and_give_left_vectors()
[blocks, expected] = string_system([80 70 75], 3);
A = in_a_row(skewed(blocks));
[lambda, mu, eta, ~, ~, ~, flag] = threepareigs_si(A{:}, 3);
assert({[lambda, mu, eta], flag}, {expected(2:4, :).', 0}, 1e-9);
assert(threepareigs(A{:}, 3), lambda);
[lambda, mu, eta, ~, YR, ~, ~, YL] = threepareigs_jd(A{:}, 3, struct('extraction', 'mineta'));
assert_null_vectors(A(5:8), [lambda, mu, eta], YR, YL);
end

function test_a_double_eigenvalue_too_large_to_be_full_gets_both_its_vectors()
n = 60000;  % 29 GB for each full matrix
A = {spdiags([1; (1:n - 1)'], 0, n, n), eye(n), sparse(n, n), sparse(diag([1 5])), -eye(2), eye(2)};
[lambda, mu, XR, ~, XL] = twopareigs_jd(A{:}, 2, struct('extraction', 'minmu'));
assert([lambda, mu], [1 2; 1 2], 1e-12);
assert([svd(XR(1:2, :)), svd(XL(1:2, :))], ones(2), 1e-9);
end

function test_options_that_tune_an_iteration_pass_in_silence()
[two, three] = deal(separable([2 2]), separable([2 1 2]));
tuning = struct('use_ira', 1, 'divA', 0, 'refine', 7, 'tol', 1e-3, 'maxit', 1, 'usesparse', 0, 'delta', 1, ...
                'maxsteps', 1, 'harmonic', 1, 'M1', @(x) x, 'showinfo', 2, 'forcereal', 1);
for call = {@twopareigs, two; @twopareigs_si, two; @twopareigs_jd, two
            @threepareigs, three; @threepareigs_si, three; @threepareigs_jd, three}'
    assert(call{1}(call{2}{:}, 2, tuning), call{1}(call{2}{:}, 2));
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
assert_raises('mpencil:notFinite', 'C2(2,1)', @twopareigs_si, A{1:5}, sparse([0 0; Inf 0]));
for row = {'opts.target must be 2', 'target', 1; 'mindist, minres, minmu', 'extraction', 'mineta'
           'opts.YPr must be 2 x 1', 'XPr', [1; 0]}'
    assert_raises('mpencil:invalidArgument', row{1}, @twopareigs_jd, A{:}, 1, struct(row{2:3}));
end
assert_raises('mpencil:invalidArgument', 'opts.etamax', @threepareigs_si, separable([1 1 1]){:}, 1, ...
              struct('etamax', 'a'));
end
