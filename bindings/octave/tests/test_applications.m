function tests = test_applications()
tests = localfunctions();
end

function test_h2_reduction_reaches_the_reference_errors()
b = [1 4];
a = poly([-1 -3 -5 -10]);
reference = [0.426825, 0.0392904, 0.00130472];
for order = 1:3
    [models, info] = mpencil_h2_reduce(b, a, order);
    assert(info, struct('is_global', true, 'status', 'ok', 'message', ''));
    best = models(1);
    assert(best.relative_cost, reference(order), -1e-5);
    assert({size(best.numerator), size(best.denominator), best.denominator(1)}, {[1 order], [1 order + 1], 1});
    gap = @(s) polyval(b, s) ./ polyval(a, s) - polyval(best.numerator, s) ./ polyval(best.denominator, s);
    assert(best.cost, sqrt(quadgk(@(w) abs(gap(1i * w)) .^ 2, 0, Inf, 'AbsTol', 0) / pi), -1e-5);
end
end

function test_the_arma_series_has_three_stationary_points()
y = [2.4130 1.0033 1.2378 -0.72191 -0.81745 -2.2918 0.18213 0.073557 0.55248 2.0180 2.6593 1.1791];
[models, info] = mpencil_arma11(y');
assert({size(models), info.is_global}, {[1 3], true});
assert([models(1).alpha, models(1).gamma, models(1).cost], [-0.523358, 0.0476192, 13.850842], 1e-6);
end

function test_each_arma_model_has_its_cost()
y = filter([1 0.4], [1 -0.5 0.3], randn(30, 1));
for orders = [0 1; 2 0; 2 1; 3 2]'
    [p, q] = deal(orders(1), orders(2));
    [models, info, bound] = mpencil_arma(y, p, q);
    assert({info.is_global, bound.complete, size(models(1).alpha), size(models(1).gamma)}, {true, q < 2, [1 p], [1 q]});
    for model = models
        G = conv2(eye(30 - p), fliplr([1 model.gamma]));
        assert(model.cost, sumsq(pinv(G) * conv(y, [1 model.alpha]', 'valid')), -1e-9);
    end
end
assert(mpencil_arma(y, 1, 1), mpencil_arma11(y));
end

function test_the_realization_series_has_eleven_stationary_points()
y = [0.69582 0.68195 -0.24647 0.50437 -0.23207 0.34559 -0.19628 0.20553 -0.17737 0.11543];
models = mpencil_realize2(sparse(y), struct('threads', 1));
assert(numel(models) == 11 && issorted([models.cost]));
assert([models(1).alpha1, models(1).alpha2, models(1).cost], [0.600768, -0.265716, 0.0399131], 1e-6);
assert([models.relative_cost], [models.cost] / sumsq(y), -1e-12);
end

function test_a_fit_without_a_unique_optimum_warns_and_claims_none()
% Every recurrence with the root 1 fits a constant.
[~, info] = with_warning('mpencil:incomplete', @mpencil_realize2, ones(1, 5));
assert({info.is_global, info.status}, {false, 'incomplete'});
end

function test_a_system_or_series_that_cannot_be_fitted_is_refused()
invalid = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
invalid('stable', @mpencil_h2_reduce, 1, [1 0 -1], 1);
invalid('order', @mpencil_h2_reduce, 1, [1 3 2], 2);
invalid('order must be one integer', @mpencil_h2_reduce, 1, [1 3 2], []);
invalid('numerator must be real', @mpencil_h2_reduce, 1i, [1 3 2], 1);
invalid('y must be a vector', @mpencil_arma11, magic(4));
invalid('at least 5', @mpencil_arma, 1:4, 2, 1);
invalid('q is 3', @mpencil_arma, 1:9, 1, 3);
invalid('p must be one integer', @mpencil_arma, 1:9, [1 2], 1);
invalid('q must be whole', @mpencil_arma, 1:9, 1, 0.5);
invalid('is 0', @mpencil_realize2, []);
end

function test_models_are_freed()
assert_no_growth(@() mpencil_h2_reduce(1, [1 3 2], 1));
end
