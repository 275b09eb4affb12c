function tests = test_plants()
% H2 reduction from state space. Only the tests of objects load the control package.
tests = localfunctions();
end

function test_matrices_and_coefficients_give_one_optimum()
[A, B, C] = companion_plant();
reference = [0.426825, 0.0392904];
for order = 1:2
    [models, info, bound] = mpencil_h2_reduce_state_space({A, B, C}, order);
    [listed, ~, listed_bound] = mpencil_h2_reduce([1 4], poly([-1 -3 -5 -10]), order);
    best = models(1);
    assert({info.is_global, bound.complete, listed_bound.complete}, {true, false, true});
    assert(best.relative_cost, reference(order), -1e-5);
    assert(bound.lower_bound <= best.cost && best.cost <= 1.0001 * bound.lower_bound);
    assert(listed_bound.lower_bound, best.cost, -1e-4);
    assert(best.system, {best.A, best.B, best.C, 0, 0});
    expected = polyval(listed(1).numerator, 2i) / polyval(listed(1).denominator, 2i);
    assert(best.C / (2i * eye(order) - best.A) * best.B, expected, -1e-6);
end
end

function test_each_discrete_model_has_its_cost_and_the_direct_term()
poles = [0.9; -0.9; 0.1];
models = mpencil_h2_reduce_state_space({sparse(diag(poles)), int8([1; 1; 1]), [1 0.8 0.1], 3, 0.5}, 1);
assert(size(models), [1 2]);
k = 0:400;
for model = models
    assert([model.D, model.Ts], [3, 0.5]);
    assert(model.cost, norm([1 0.8 0.1] * poles .^ k - model.C * model.B * model.A .^ k), -1e-9);
end
end

function test_an_optimum_that_rounding_hides_warns_and_keeps_its_bound()
plant = {diag([-1 -2]), [1; 1], [1 1e-10]};
[models, info, bound] = with_warning('mpencil:incomplete', @mpencil_h2_reduce_state_space, plant, 1);
assert(~info.is_global && bound.lower_bound < models(1).cost / 1.0001);
end

function test_the_fits_of_series_give_a_bound()
y = [2.4130 1.0033 1.2378 -0.72191 -0.81745 -2.2918 0.18213 0.073557 0.55248 2.0180 2.6593 1.1791];
for fit = {@mpencil_arma11, @mpencil_realize2}
    [models, ~, bound] = fit{1}(y);
    assert(fieldnames(bound), {'lower_bound'; 'complete'});
    assert(bound.complete && bound.lower_bound <= models(1).cost);
end
end

function test_a_bad_plant_is_refused_with_its_cause()
[A, B, C] = companion_plant();
cases = {'class double', A; 'has 2 elements', {A, B}; 'square', {A(1:3, :), B, C}; 'B is 8 x 1', {A, [B; B], C}
         'C is 3 x 3', {A, B, eye(3)}; 'each input', {A, zeros(4, 0), C}; 'must be 1 x 2', {A, [B B], C, 1}
         'D is 1 x 2', {A, B, C, [0 0]}; 'A must be real', {A + 1i, B, C}
         'D must be real', {A, B, C, 1i}; 'A has 3 dimensions', {cat(3, A, A), B, C}; 'class char', {A, B, 'C'}
         'Ts must', {A, B, C, 0, -2}; 'Ts must', {A, B, C, 0, NaN}; 'imaginary axis', {-A, B, C}
         'unit circle', {A, B, C, 0, -1}; 'zero', {A, 0 * B, C}; 'minimal order', {-eye(2), [1; 1], [1 1]}};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_h2_reduce_state_space, row{2}, 1);
end
assert_raises('mpencil:invalidArgument', 'one integer', @mpencil_h2_reduce_state_space, {A, B, C}, [1 2]);
assert_raises('mpencil:notFinite', 'D is Inf', @mpencil_h2_reduce_state_space, {A, B, C, Inf}, 1);
assert_raises('mpencil:notFinite', 'A(1,2)', @mpencil_h2_reduce_state_space, {[-1 NaN; 0 -1], [1; 1], [1 1]}, 1);
end

function test_realizations_are_freed()
assert_no_growth(@() mpencil_h2_reduce_state_space({diag([-1 -2]), [1; 1], [1 1]}, 1, struct('threads', 1)));
end

function test_ss_objects()
unload = load_control();
[A, B, C] = companion_plant();
continuous = ss(A, B, C, 0.5, 'inname', 'force', 'outname', 'speed');
sampled = c2d(continuous, 0.1);
for each = {continuous, sampled, set(sampled, 'tsam', -1)}
    plant = each{1};
    best = mpencil_h2_reduce_state_space(plant, 2)(1);
    model = best.system;
    assert({class(model), model.tsam, best.Ts, model.d, size(model.a)}, {'ss', plant.tsam, plant.tsam, 0.5, [2 2]});
    assert([model.inname, model.outname], {'force', 'speed'});
    assert(best.cost, norm(plant - model, 2), -1e-6);
    assert(best.cost / best.relative_cost, norm(plant - 0.5, 2), -1e-6);
    from_cell = mpencil_h2_reduce_state_space({plant.a, plant.b, plant.c, plant.d, plant.tsam}, 2)(1).system;
    assert(norm(plant - ss(from_cell{:}), 2), best.cost, -1e-6);
end
assert(mpencil_h2_reduce_state_space(dss(A, B, C, 0, eye(4)), 2)(1).relative_cost, 0.0392904, -1e-5);
cases = {'descriptor', dss(A, B, C, 0, 2 * eye(4)); 'not empty', ss(1)
         'class frd', frd(continuous, 1:3); 'not proper', tf([1 2 3], [1 1]); 'delay', delayed_ss(continuous)};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_h2_reduce_state_space, row{2}, 1);
end
end

function test_the_stronger_of_two_orthogonal_modes_is_kept()
% B has orthogonal rows of length 5, and C orthogonal columns of length 3.
[B, C] = deal([3 4; -4 3], [1 2; 2 1; 2 -2]);
[models, info] = mpencil_h2_reduce_state_space({diag([-1 -4]), B, C, 0}, 1);
best = models(1);
assert({info.is_global, best.D}, {true, zeros(3, 2)});
assert(best.cost, 15 / sqrt(8), -1e-10);
assert({best.A, best.C * best.B}, {-1, C(:, 1) * B(1, :)}, 1e-6);
end

function test_a_discrete_model_of_any_shape_has_its_cost()
A = diag([0.8 0.5 -0.3 0.1]);
for ports = [1 2; 3 1]'
    [B, C, D] = deal(randn(4, ports(2)), randn(ports(1), 4), randn(ports'));
    best = mpencil_h2_reduce_state_space({A, B, C, D, -1}, 2)(1);
    gaps = arrayfun(@(k) norm(C * A^k * B - best.C * best.A^k * best.B, 'fro'), 0:200);
    assert(best.cost, norm(gaps), -1e-8);
    assert(best.D, D);
end
end

function test_a_transfer_matrix_comes_back_as_one()
unload = load_control();
plant = tf({1, [1 3]; 2, 1}, {[1 1], [1 2]; [1 1], [1 6 5]}, 'inname', {'u', 'v'});
best = mpencil_h2_reduce_state_space(plant, 1)(1);
assert({class(best.system), best.system.inname, best.D}, {'tf', {'u'; 'v'}, [0 1; 0 0]});
assert(norm(ss(plant) - ss(best.system), 2), best.cost, -1e-6);
sampled = mpencil_h2_reduce_state_space(tf([1 0.2], poly([0.5 0.1]), 0.25), 1)(1).system;
assert({class(sampled), sampled.tsam}, {'tf', 0.25});
end

function [A, B, C] = companion_plant()
% (s + 4) / ((s + 1)(s + 3)(s + 5)(s + 10))
[A, B, C] = deal(compan(poly([-1 -3 -5 -10])), [1; 0; 0; 0], [0 0 1 4]);
end
