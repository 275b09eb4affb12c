"""Plants that are given as transfer functions."""

import numpy as np
import pytest

import mpencil
from mpencil import h2_reduce_state_space
from packages import need, signal
from problems import assert_close

CONTINUOUS, DISCRETE = ([-4, -2, 1], [-1, -3 + 2j, -3 - 2j]), ([0.3, -0.5, 2], [0.9, 0.2 + 0.5j, 0.2 - 0.5j])
S = 0.3 + 1.7j


def response(model):
    return model.C @ np.linalg.solve(S * np.eye(len(model.A)) - model.A, model.B) + model.D


@pytest.mark.parametrize("dt", [0, 0.1, True])
def test_python_control_gets_a_transfer_matrix_of_its_plants_shape(dt):
    control = need("control")
    numerators = [[[1, 2], [3], [0]], [[2, 0, 1], [1, -1], [4]]]
    poles = [[[0.5, 0.1], [0.8], [0.5]], [[0.5, 0.3], [0.8], [0.2]]]
    denominators = [[np.poly(np.multiply(own, 1 if dt else -1)) for own in row] for row in poles]
    plant = control.tf(numerators, denominators, dt, inputs=["a", "b", "c"], outputs=["x", "y"])
    best = h2_reduce_state_space(plant, 1)[0]
    model = best.system
    assert (type(model), model.dt, model.dt is True) == (control.TransferFunction, dt, dt is True)
    assert (model.input_labels, model.output_labels) == (["a", "b", "c"], ["x", "y"])
    assert_close(best.D, [[0, 0, 0], [2, 1, 0]])
    assert_close(model(S), response(best))
    # Either norm is a mean over the unit circle, which (z - 1)/(z + 1) takes to the imaginary axis.
    z = np.exp(2j * np.pi * (np.arange(400) + 0.5) / 400)
    places, weight = (z, 1) if dt else ((z - 1) / (z + 1), 2 / np.abs(z + 1) ** 2)
    squares = np.sum(np.abs(plant(places) - model(places)) ** 2, axis=(0, 1))
    assert best.cost == pytest.approx(np.sqrt(np.mean(weight * squares)), rel=1e-8)


@pytest.mark.parametrize("timing", [{}, {"dt": 0.1}, {"dt": 0}])
@pytest.mark.parametrize("count", [1, 3])
def test_each_class_of_scipy_gets_one_model_in_its_own_form(timing, count):
    zeros, poles = DISCRETE if timing else CONTINUOUS
    factored = signal.ZerosPolesGain(zeros[:count], poles, 2, **timing)
    plants = [factored, factored.to_tf(), factored.to_ss()]
    models = [h2_reduce_state_space(plant, 2)[0] for plant in plants]
    assert [(type(model.system), model.system.dt) for model in models] == [(type(own), own.dt) for own in plants]
    first, second, expected = models[0].system, models[1].system, response(models[2]).item()
    assert first.gain * np.prod(S - first.zeros) / np.prod(S - first.poles) == pytest.approx(expected, rel=1e-6)
    assert np.polyval(second.num, S) / np.polyval(second.den, S) == pytest.approx(expected, rel=1e-6)


def test_several_outputs_of_scipy_keep_their_rows():
    plant = signal.TransferFunction([[1, 0, 2, 1], [0, 0, 1, 5]], np.poly(CONTINUOUS[1]))
    best = h2_reduce_state_space(plant, 2)[0]
    assert best.cost == pytest.approx(h2_reduce_state_space(plant.to_ss(), 2)[0].cost, rel=1e-8)
    assert_close([[np.polyval(row, S) / np.polyval(best.system.den, S)] for row in best.system.num], response(best))


def test_a_tiny_gain_loses_no_coefficient():
    plain, tiny = (signal.ZerosPolesGain([-4], CONTINUOUS[1], gain) for gain in (1, 1e-20))
    expected, found = (h2_reduce_state_space(plant, 2)[0].system for plant in (plain, tiny))
    assert_close([*found.zeros, 1e20 * found.gain], [*expected.zeros, expected.gain], 1e-6)
    ratio = plain.to_tf()
    ratio.num = 1e-20 * ratio.num
    assert_close(1e20 * h2_reduce_state_space(ratio, 2)[0].system.num, expected.to_tf().num, 1e-6)


@pytest.mark.parametrize(
    ("cause", "arguments"),
    [
        ("not proper", ([1, 2, 3], [1, 2])),
        ("constant gain", ([2], [1])),
        ("numerator has complex", ([1j], [1, 3, 2])),
        ("not finite", ([1], [1, np.nan, 2])),
        ("not stable", ([1], [1, 1, -2])),
        ("its conjugate", ([], [-1, -1 + 1j], 1)),
        ("rows of zeros", ([[1], [2]], [-1, -2], [1, 1])),
    ],
)
def test_a_bad_transfer_function_is_refused_with_its_cause(cause, arguments):
    with pytest.raises(mpencil.InvalidArgumentError, match=cause):
        h2_reduce_state_space(signal.lti(*arguments), 1)
