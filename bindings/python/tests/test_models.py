import numpy as np
import pytest

import mpencil
from packages import linalg, signal
from problems import assert_close


@pytest.mark.parametrize(("order", "reference"), [(1, 0.426825), (2, 0.0392904), (3, 0.00130472)])
def test_h2_reduction_reaches_the_reference_error(order, reference):
    b, a = [1, 4], np.poly([-1, -3, -5, -10])
    models = mpencil.h2_reduce(b, a, order)
    numerator, denominator, cost, relative_cost = models[0]
    assert (models.is_global, models.status, models.message) == (True, "ok", "")
    assert (len(numerator), len(denominator), denominator[0]) == (order, order + 1, 1)
    assert relative_cost == pytest.approx(reference, rel=1e-5)
    gap = np.polysub(np.polymul(b, denominator), np.polymul(numerator, a))
    state, into, out, _ = signal.tf2ss(gap, np.polymul(a, denominator))
    gramian = linalg.solve_continuous_lyapunov(state, -into @ into.T)
    assert cost == pytest.approx(np.sqrt(out @ gramian @ out.T).item(), rel=1e-5)


def test_the_arma_series_has_three_stationary_points():
    y = [2.4130, 1.0033, 1.2378, -0.72191, -0.81745, -2.2918, 0.18213, 0.073557, 0.55248, 2.0180, 2.6593, 1.1791]
    models = mpencil.arma11(np.repeat(y, 2)[::2])
    assert_close([model.gamma for model in models], [0.047619, 0.779881, -0.854231], 1e-6)
    assert_close([models[0].alpha, models[0].cost], [-0.523358, 13.850842], 1e-6)


@pytest.mark.parametrize(("p", "q"), [(2, 1), (1, 2), (3, 0), (0, 1)])
def test_an_arma_fit_has_the_cost_of_its_coefficients_and_beats_the_true_ones(p, q):
    alpha, gamma = [-0.6, 0.3, 0.1][:p], [0.5, 0.2][:q]
    y = signal.lfilter([1, *gamma], [1, *alpha], np.random.default_rng(0).normal(size=60))

    def cost(alpha, gamma):
        filtered = np.convolve(y, [1, *alpha], "valid")
        taps = linalg.convolution_matrix([1, *gamma], len(filtered) + q, "valid")
        return np.sum(np.linalg.lstsq(taps, filtered, rcond=None)[0] ** 2)

    models = mpencil.arma(y, p, q)
    best = models[0]
    assert models.is_global and (best.alpha.shape, best.gamma.shape) == ((p,), (q,))
    assert best.cost == pytest.approx(cost(best.alpha, best.gamma), rel=1e-9) and best.cost < cost(alpha, gamma)
    assert repr(models).splitlines()[1].split() == ["alpha", "gamma", "cost", "relative_cost"]


@pytest.mark.parametrize(
    ("p", "q", "cause"), [(1, 3, "0, 1 or 2"), (0, 0, "both 0"), (-1, 1, "p is -1"), (1.5, 1, "whole"), (3, 1, "7")]
)
def test_bad_arma_orders_are_refused(p, q, cause):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        mpencil.arma([1, 3, 2, 5, 4, 1], p, q)


def test_a_realization_lists_its_stationary_points_up_to_200_values():
    y = 0.97 ** np.arange(201) * np.cos(np.arange(201)) + 0.01 * np.random.default_rng(0).normal(size=201)
    listed, longer = mpencil.realize2(y[:65]), mpencil.realize2(y)
    assert (listed.complete, longer.complete, len(longer)) == (True, False, 1) and len(listed) > 1
    assert listed[0].cost == pytest.approx(mpencil.realize2(y[:65], wanted=1)[0].cost, rel=1e-6)


def test_the_realization_series_has_eleven_stationary_points():
    y = np.array([0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543])
    models = mpencil.realize2(y[:, np.newaxis], threads=1)
    assert len(models) == 11 and models[:2] == (models[0], models[1])
    assert_close([models[0].alpha1, models[0].alpha2, models[0].cost], [0.600768, -0.265716, 0.0399131], 1e-6)
    assert_close([model.relative_cost for model in models], sorted(model.cost / (y @ y) for model in models))


def test_a_fit_without_a_unique_optimum_warns_and_claims_none():
    with pytest.warns(mpencil.IncompleteWarning):
        models = mpencil.realize2(np.ones(5))
    assert (models.is_global, models.status) == (False, "incomplete")
    assert models.message and repr(models).endswith(models.message)
