function tests = test_singgep()
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function [A, B] = disguised(A, B, wide, tall)
% The pencil beside singular blocks of these sizes, which add no eigenvalue, in random complex bases.
for k = wide, [A, B] = deal(blkdiag(A, eye(k, k + 1)), blkdiag(B, [zeros(k, 1), eye(k)])); end
for k = tall, [A, B] = deal(blkdiag(A, eye(k + 1, k)), blkdiag(B, [zeros(1, k); eye(k)])); end
unitary = @(n) orth(complex(randn(n), randn(n)));
[P, Q] = deal(unitary(rows(A)), unitary(columns(A)));
[A, B] = deal(P * A * Q, P * B * Q);
end

function test_the_regular_part_is_found_beside_any_singular_blocks()
for shape = {[], []; 2, []; [], 2; [1 2], 3; 1, [1 1]}'
    % -1 is simple, 2 has Jordan blocks of sizes 2 and 1, and one eigenvalue is at infinity.
    [A, B] = disguised(blkdiag(-1, [2 1; 0 2], 2, 1), diag([1 1 1 1 0]), shape{:});
    [lambda, nrank, Z, d, X, Y, U, V, DA, DB, SA, SB] = singgep(A, B);
    assert(lambda, [-1; 2; 2; 2], 1e-10);
    assert({nrank, d, [DA, DB, SA, SB]}, {5 + sum([shape{:}]), [lambda; Inf], []});
    assert_null_vectors({A, B}, lambda, X(:, 1:4), Y(:, 1:4));
    assert([norm(B * X(:, 5)), norm(Y(:, 5)' * B)], [0 0], 1e-13);
    assert([rank([X, V], 1e-6), rank([Y, U], 1e-6)], 4 + [columns(A), rows(A)] - nrank);
    assert({U' * U, V' * V}, {eye(rows(A) - nrank), eye(columns(A) - nrank)}, 1e-13);
    assert(Z(:, [1 2 8]), [(1:5)', d, [1 1 1 1 2]']);
    assert(Z(:, [4 5 7]), zeros(5, 3), 1e-13);
    assert(Z(1:2, [3 6]), [abs(diag(Y(:, 1:2)' * B * X(:, 1:2))) ./ sqrt([2; 5]), [3 / sqrt(2); 0]], 1e-10);
end
end

function test_a_large_pencil_has_its_vectors_too()
expected = (1:124)' / 40;
[A, B] = disguised(diag(expected), eye(124), [1 2], [1 3]);
[lambda, nrank, ~, ~, X, Y] = singgep(A, B);
assert({lambda, nrank}, {expected, 131}, 1e-9);
assert([norm(A * X - B * X .* lambda.'), norm(Y' * A - lambda .* (Y' * B))], [0 0], 1e-9);
end

function test_a_large_regular_pencil_has_its_vectors_too()
[A, B] = disguised(diag(1:130), eye(130), [], []);
[lambda, ~, ~, ~, X, Y, U, V] = singgep(A, B);
assert({lambda, size([U, V])}, {(1:130)', [130 0]}, 1e-9);
assert([norm(A * X - B * X .* lambda.'), norm(Y' * A - lambda .* (Y' * B))], [0 0], 1e-9);
end

function test_a_large_pencil_has_its_multiplicities()
% 5 has Jordan blocks of sizes 3 and 1, and infinity of sizes 3 and 1 too.
chain = blkdiag(diag([1 1], 1), 0);
[A, B] = disguised(blkdiag(diag((1:120) / 40), 5 * eye(4) + chain, eye(4)), blkdiag(eye(124), chain), [1 6], [2 5]);
[lambda, nrank, ~, d, X, Y] = singgep(A, B);
assert({lambda, nrank, d(125:end)}, {[(1:120)' / 40; 5; 5; 5; 5], 142, Inf(4, 1)}, 1e-11);
assert(numel(unique(lambda)), 121);
assert([norm((A - 5 * B) * X(:, 121:124)), norm(Y(:, 121:124)' * (A - 5 * B))], [0 0], 1e-11);
assert([norm(B * X(:, 125:end)), norm(Y(:, 125:end)' * B)], [0 0], 1e-12);
assert(cellfun(@(V) rank(V, 1e-6), {X(:, 121:124), Y(:, 121:124), X(:, 125:end), Y(:, 125:end)}), [2 2 2 2]);
end

function test_any_kronecker_structure_in_any_units()
rand('state', 1);
for trial = 1:25
    [A, B, expected] = deal([], [], zeros(0, 1));
    for value = sort(randi([-3 3], 1, randi([0 4])))
        k = randi(3);
        [A, B] = deal(blkdiag(A, value * eye(k) + diag(ones(k - 1, 1), 1)), blkdiag(B, eye(k)));
        expected(end + (1:k), 1) = value;
    end
    k = randi(4);
    [A, B] = disguised(blkdiag(A, eye(k)), blkdiag(B, diag(ones(k - 1, 1), 1)), randi(5, 1, randi(2)), ...
                       randi(5, 1, randi([0 2])));
    units = 10 .^ randi([-12 12], rows(A), 1);
    [lambda, ~, ~, d] = singgep(units .* A, units .* B);
    assert({lambda, nnz(isinf(d))}, {expected, k}, 1e-10);
end
end

function test_real_matrices_have_real_eigenvalues_and_conjugate_pairs()
[P, Q] = deal(randn(5), randn(6));
lambda = singgep(P * blkdiag([1 2; -2 1], [3 1; 0 3], [1 0]) * Q, P * blkdiag(eye(4), [0 1]) * Q);
assert(lambda, [1 - 2i; 1 + 2i; 3; 3], 1e-11);
assert(lambda([2 1 4 3]), conj(lambda));
end

function test_a_long_chain_does_not_swallow_the_eigenvalue_beside_it()
% Rounding scatters the chain over a circle of radius 0.17.
[A, B] = disguised(blkdiag(diag(ones(19, 1), 1), 0.1), eye(21), 1, 1);
assert(singgep(A, B), [zeros(20, 1); 0.1], 1e-10);
end

function test_exact_entries_keep_their_eigenvalues_beside_long_chains()
% At 36, a chain of this length is within rounding of having one more null vector.
shift = @(m, n) [zeros(m, 1), eye(m, n - 1)];
A = blkdiag(13, [14 1; 0 14], 14, 36, eye(16), eye(14, 15), eye(13, 12));
B = blkdiag(eye(5), shift(16, 16), shift(14, 15), shift(12, 13)');
mixed = @(n) (eye(n) + circshift(eye(n), 7) .* tril(ones(n))) * triu(ones(n));
[A, B] = deal(mixed(48)' * A * mixed(48), mixed(48)' * B * mixed(48));
[lambda, nrank, Z, d, X, Y, U, V] = singgep(A, B);
assert({lambda, nrank, d(6:end)}, {[13; 14; 14; 14; 36], 47, Inf(16, 1)}, 1e-12);
assert_null_vectors({A, B}, lambda, X(:, 1:5), Y(:, 1:5));
assert([norm(B * X(:, 6:end)), norm(Y(:, 6:end)' * B)] / norm(B), [0 0], 1e-13);
assert({U' * U, V' * V, Z(:, 7), rank(X(:, 2:4), 1e-6)}, {1, 1, zeros(21, 1), 2}, 1e-13);
end

function test_a_pencil_without_eigenvalues_gives_empty_results()
for row = {[1 0], [0 1], 1; [1; 0], [0; 1], 1; zeros(2, 3), sparse(2, 3), 0}'
    [lambda, nrank, Z, ~, X, Y] = singgep(row{1:2});
    assert({size(lambda), nrank, size(Z), size(X), size(Y)}, ...
           {[0 1], row{3}, [0 8], [columns(row{1}), 0], [rows(row{1}), 0]});
end
assert(size(singgep(1, 0)), [0 1]);
assert(nthargout(4, @singgep, [1; 2; 3], zeros(3, 1)), Inf);
assert(size(singgep([1; 0; 0], [0; 1; 1])), [0 1]);
end

function test_noise_is_allowed_for_by_sep_and_in_single_precision()
[A, B] = disguised(diag([1 2]), eye(2), 1, []);
assert(singgep(single(A), single(B)), single([1; 2]), 1e-5);
A += 1e-6 * randn(3, 4);
assert(size(singgep(A, B)), [0 1]);
assert(singgep(A, B, struct('sep', 1e-4)), [1; 2], 1e-4);
% That does not blur eigenvalues that are merely close.
assert(singgep(diag([1, 1 + 1e-9]), eye(2)), [1; 1 + 1e-9], 1e-14);
assert_raises('mpencil:invalidArgument', 'opts.sep', @singgep, A, B, struct('sep', 2));
end

function test_noise_does_not_make_a_singular_pencil_regular_if_it_is_declared()
[A, B] = disguised(diag([1 2]), eye(2), 1, 1);
assert(singgep(single(A), single(B)), single([1; 2]), 1e-5);
A += 1e-8 * randn(5);
assert(nthargout(2, @singgep, A, B), 5);
for opts = {struct('sep', 1e-6), struct('nrank', 4)}
    [lambda, nrank] = singgep(A, B, opts{1});
    assert({lambda, nrank}, {[1; 2], 4}, 1e-6);
end
for nrank = [2 6 4.5]
    assert_raises('mpencil:ignoredOption', 'the normal rank is 5', @singgep, A, B, struct('nrank', nrank));
end
assert_raises('mpencil:invalidArgument', 'opts.nrank', @singgep, A, B, struct('nrank', [4 4]));
end

function test_noise_scatters_neither_a_multiple_eigenvalue_nor_a_chain_at_infinity()
chain = diag([1 1], 1);
for row = {diag([1 2 2]), eye(3), [1; 2; 2]; blkdiag(1, 2 * eye(3) + chain), eye(4), [1; 2; 2; 2]; ...
           blkdiag(1, 2, eye(3)), blkdiag(1, 1, chain), [1; 2]}'
    for wide = {[], 1}
        [A, B] = disguised(row{1:2}, wide{1}, [1 2]);
        noise = randn(size(A));
        for call = {{single(A), single(B)}, {A + 1e-8 * noise, B, struct('sep', 1e-6)}}
            lambda = double(singgep(call{1}{:}));
            assert({lambda, numel(unique(lambda))}, {row{3}, 2}, 1e-5);
        end
    end
end
end

function test_noise_within_the_default_sep_need_not_be_declared_for_a_full_rank()
for trial = 1:10
    [A, B] = disguised(blkdiag(1, [2 1; 0 2], 3 * eye(2)), eye(5), [], [1 2]);
    lambda = singgep(A + 1e-10 * randn(size(A)), B + 1e-10 * randn(size(B)));
    assert({lambda, numel(unique(lambda))}, {[1; 2; 2; 3; 3], 3}, 1e-7);
end
end

function test_an_eigenvalue_near_the_general_point_does_not_pass_for_noise()
% The first point at which the rank is taken is lambda = -tan(1) for matrices of norm 1.
[c, s] = deal(1 / tan(1) + 1e-7, 1 / sqrt(2));
[A, B] = deal([s -s; s s], [s -s; s s] * diag([1, -c]));
[lambda, nrank] = singgep(A, B, struct('sep', 1e-5));
assert({lambda, nrank}, {[-1 / c; 1], 2}, 1e-13);
end

function test_noise_is_measured_against_the_whole_matrices()
% In the units of the small row, the noise is 1e-6.
[A, B] = disguised(diag([1 2]), eye(2), 1, []);
units = [1e-6; 1; 1];
assert(singgep(units .* A + 1e-12 * randn(3, 4), units .* B), [1; 2], 1e-4);
% Here it is within a factor of 1000 of the row itself.
units(1) = 1e-8;
assert(with_warning('mpencil:incomplete', @singgep, units .* A + 1e-11 * randn(3, 4), units .* B), [1; 2], 1e-2);
end

function test_options_are_honoured_or_named_in_a_warning()
for nrank = [-1 1]
    assert(singgep(6, 2, struct('nrank', nrank, 'method', 'project')), 3, 1e-14);
end
for row = {'nrank', 0; 'method', 'augment'; 'tau', 1; 'DA', 1; 'fp_type', 'mp'}'
    assert_raises('mpencil:ignoredOption', ['opts.' row{1}], @singgep, 6, 2, struct(row{:}));
end
printed = strsplit(evalc('singgep(6, 2, struct("show", 1));'), "\n");
assert({printed{1}, str2num(printed{3})(1:3)}, {'normal rank 1', [1 3 0]});
assert_raises('mpencil:invalidArgument', 'B is 1 x 2, but A is 1 x 1', @singgep, 1, [1 2]);
end
