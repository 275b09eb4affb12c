function tests = test_zeros()
tests = localfunctions();
end

function [A, B, C] = tall_plant()
% [s + 3; (s + 3)(s + 5)] / ((s + 1)(s + 2)(s + 4))
[A, B, C] = deal(compan(poly([-1 -2 -4])), [1; 0; 0], [0 1 3; 1 8 15]);
end

function assert_directions(z, d, A, B, C, D, E)
for k = 1:numel(z)
    [M, x, y] = deal([A - z(k) * E, B; C, D], [d.state(:, k); d.input(:, k)], [d.left_state(:, k); d.output(:, k)]);
    assert([norm(x), norm(y), norm(M * x), norm(y' * M)], [1 1 0 0], 1e-10);
end
assert([rows(d.output), rows(d.input)], size(D));
end

function test_tall_and_wide_plants_have_their_planted_zeros_with_directions()
% Two states, driven by the input, are hidden from the output.
[A, B, C, D] = deal(randn(7), randn(7, 2), randn(3, 7), randn(3, 2));
F = randn(2);
A(:, 1:2) = [-1 2; -2 -1; zeros(5, 2)] - B * F;
C(:, 1:2) = -D * F;
for plant = {{A, B, C, D}, {A', C', B', D'}}
    [z, directions, info] = mpencil_zeros(plant{1}{:});
    assert({info.status, info.normal_rank, info.multiplicity}, {'ok', 9, [1 1]});
    assert(cplxpair(z, 1e-10), [-1 - 2i; -1 + 2i], 1e-10);
    assert_directions(z, directions, plant{1}{:}, eye(7));
end
end

function test_each_form_of_the_call_gives_the_zero()
[A, B, C] = tall_plant();
opts = struct('threads', 1);
for call = {{A, B, C}, {A, B, C, opts}, {sparse(A), int8(B), C, 0}, {A, B, C, [], [], []}, {A, B, C, [0; 0], eye(3), opts}, ...
            {{A, B, C}}, {{A, B, C}, []}, {{A, B, C, 0, 0.1}, opts}}
    assert(mpencil_zeros(call{1}{:}), -3, 1e-12);
end
[~, directions] = mpencil_zeros(A, B, C, struct('vectors', 'right'));
assert({2 * directions.state / directions.input, size(directions.output)}, {[9; -3; 1], [0 1]}, 1e-10);
end

function test_a_double_zero_is_repeated_and_none_is_an_empty_column()
[A, B] = tall_plant();
[z, directions, info] = mpencil_zeros(A, B, [1 6 9]);
assert({z, info.multiplicity, info.nullity, size(directions.state)}, {[-3; -3], [2 2], [1 1], [3 2]}, 1e-10);
[z, directions] = mpencil_zeros(A, B, [0 0 1]);
assert({size(z), size(directions.state), size(directions.output)}, {[0 1], [3 0], [1 0]});
end

function test_a_descriptor_system_has_the_zero_of_its_transfer_function()
% (2s + 1) / (s + 1) + 3
plant = {diag([-1 1]), [1; 1], [1 -2], 1, [1 2; 0 0]};
[z, directions] = mpencil_zeros(plant{:});
assert(z, -0.8, 1e-12);
assert_directions(z, directions, plant{:});
end

function test_objects()
unload = load_control();
[A, B, C] = tall_plant();
below = poly([-1 -2 -4]);
for plant = {ss(A, B, C, [0; 0]), ss(A', C', B', [0 0], 0.1), tf({[1 3]; [1 8 15]}, {below; below}), zpk(-3, [-1 -2], 5)}
    assert(mpencil_zeros(plant{1}), -3, 1e-10);
end
assert(mpencil_zeros(dss(diag([-1 1]), [1; 1], [1 -2], 1, [1 2; 0 0])), -0.8, 1e-12);
assert_no_growth(@() mpencil_zeros(tf([1 3], [1 1])));
end

function test_a_bad_plant_is_refused_with_its_cause()
[A, B, C] = tall_plant();
cases = {'call it as', {}; 'call it as', {A, B}; 'class double', {A}; 'B is 2 x 3', {A, C, C}; 'C is 3 x 1', {A, B, B}
         'D is 1 x 2; it must be 2 x 1', {A, B, C, [1 2]}; 'E is 2 x 2', {A, B, C, 0, eye(2)}
         'E must be real', {A, B, C, 0, 1i * A}; 'one struct', {A, B, C, 0, A, 1}};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_zeros, row{2}{:});
end
assert_raises('mpencil:notFinite', 'E(1,1)', @mpencil_zeros, A, B, C, 0, NaN(3));
end
