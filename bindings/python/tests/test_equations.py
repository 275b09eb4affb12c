"""From differential equations to their modes."""

import dataclasses
import math
import pickle
import re

import numpy as np
import pytest

import mpencil
from mpencil import DifferentialEquation, Robin
from packages import need, pyplot, special
from problems import assert_close

STRING = DifferentialEquation(1, 0, [0, 1], interval=(0, np.pi), boundary=("dirichlet", "dirichlet"))
X = np.linspace(0, 1, 7)


def changed(**fields):
    return dataclasses.replace(STRING, **fields)


def lowest(equation, wanted=3):
    return mpencil.solve_equations(equation, wanted=wanted)


def assert_proportional(found, expected):
    assert_close(found / found[1], expected / expected[1], 1e-9)


@pytest.fixture(scope="module")
def rectangle():
    """The modes sin(jx) cos(kπy), with λ1 = j² and λ2 = j² + k²π²."""
    across = changed(s=[0, -1, 1], interval=(0, 1), boundary=["neumann"] * 2, points=18)
    return mpencil.solve_equations([changed(s=[0, 1, 0], points=22), across], wanted=4, skip_count=True)


@pytest.mark.parametrize(
    ("boundary", "wave", "first"),
    [(("dirichlet", "dirichlet"), np.sin, 1), (("dirichlet", "neumann"), np.sin, 0.5), (("neumann",) * 2, np.cos, 0)],
)
def test_a_string_has_sines_and_cosines(boundary, wave, first):
    modes, numbers = lowest(changed(boundary=boundary)), first + np.arange(3)
    assert_close(modes.eigenvalues, [[1, k**2] for k in numbers])
    assert modes.solution.status == "ok" and modes.tail.max() < 1e-13
    for mode, k in zip(modes, numbers, strict=True):
        assert_proportional(mode(3 * X), wave(3 * k * X))


def test_robin_conditions_take_the_derivative_by_x_at_both_ends():
    modes = lowest(changed(boundary=[Robin(-0.5, 1)] * 2))
    assert_close(modes.eigenvalues[:, 1], [-0.25, 1, 4])
    assert_proportional(modes[0](X), np.exp(X / 2))


def test_a_condition_may_depend_on_the_parameter():
    # A mass at the end: y' = λy there, so k tan k = 1.
    k = np.sqrt(lowest(changed(interval=(0, 1), boundary=("dirichlet", Robin([0, -1], 1)))).eigenvalues[:, 1].real)
    assert_close(k * np.tan(k), np.ones(3), 1e-9)
    assert (k // np.pi).tolist() == [0, 1, 2]


@pytest.mark.parametrize("none", [None, "bounded"])
def test_singular_ends_without_conditions_give_legendres_polynomials(none):
    modes = lowest(changed(p=lambda x: 1 - x**2, q=lambda x: -2 * x, interval=(-1, 1), boundary=(none, none)))
    assert_close(modes.eigenvalues[:, 1], [0, 2, 6])
    assert_close(modes[2](X), (3 * X**2 - 1) / 2)


def test_a_coefficient_may_be_infinite_at_an_end_that_has_a_condition():
    modes = lowest(changed(q=lambda x: 1 / x, s=[lambda x: -4 / x**2, 1], interval=(0, 1)))
    zeros = special.jn_zeros(2, 3)
    assert_close(modes.eigenvalues[:, 1], zeros**2, 1e-9)
    assert_proportional(modes[1](X), special.jv(2, zeros[1] * X))


@pytest.mark.parametrize(
    "weight", [math.exp, lambda x: np.exp(x) if x > 0 else 1, lambda x: np.exp(x, out=x), lambda x: list(np.exp(x))]
)
def test_a_function_may_take_single_numbers_or_write_in_its_argument(weight):
    assert_close(lowest(changed(p=weight, s=(0, weight))).eigenvalues[:, 1], [1, 4, 9])


def test_complex_coefficients_give_complex_modes():
    modes = lowest(changed(q=2j, s=np.array([-1, 1])))
    assert_close(modes.eigenvalues[:, 1], [1, 4, 9])
    assert_proportional(modes[0](X), np.exp(-1j * X) * np.sin(X))


def test_exponents_make_a_damped_string():
    found = lowest(changed(s=[-1, 0, -1], exponents=[2, 0, 1]), 2).eigenvalues[:, 1]
    assert_close(found[found.imag.argsort()], -0.5 + np.array([-0.5j, 0.5j]) * 3**0.5)


def test_a_mode_is_the_product_of_its_functions(rectangle):
    assert_close(rectangle.eigenvalues, [[1, 1, 1], [1, 4, 4], [1, 9, 9], [1, 1, 1 + np.pi**2]])
    mode, x = rectangle[3], X[:, np.newaxis]
    assert_close(mode(x, X[:3]) / mode(np.pi / 2, 0), np.sin(x) * np.cos(np.pi * X[:3]))
    assert mode(x, X).dtype == np.float64 and isinstance(mode(1, 1), float) and mode([], 0).shape == (0,)
    for function, count in zip(mode.functions, (22, 18), strict=True):
        assert function.values.shape == (count,) and np.abs(function.values).max() == 1
        assert_close(function(function.points), function.values, 0)


def test_modes_print_and_survive_pickling(rectangle):
    lines = repr(rectangle).splitlines()
    assert lines[0] == "Modes (incomplete): 4 modes" and lines[-1].startswith("nearer ones may exist")
    assert lines[1].split() == ["lambda1", "lambda2", "tail", "resolved"] and lines[3].split()[:3] == ["1", "4", "4"]
    assert_close(pickle.loads(pickle.dumps(rectangle))[1](X, X), rectangle[1](X, X), 0)


def test_modes_that_are_not_resolved_bring_a_warning_at_the_callers_line():
    equations = [changed(s=[0, 1, 0], points=20), changed(s=[0, -1, 1], points=13)]
    with pytest.warns(
        mpencil.UnresolvedWarning, match=r"^1 of 2 modes is .*modes\[0\].*equation 2 .* 13 points"
    ) as got:
        modes = mpencil.solve_equations(equations, wanted=2, target=[1, 9], skip_count=True, tail_limit=3e-5)
    assert got[0].filename == __file__ and [mode.resolved for mode in modes] == [False, True]
    assert modes.tail[0] == modes[0].functions[1].tail > 3e-5


@pytest.mark.parametrize("finite_only", [None, False])
def test_without_wanted_the_finite_eigenvalues_are_all_listed(finite_only):
    with pytest.warns(mpencil.UnresolvedWarning):
        modes = mpencil.solve_equations(changed(points=16), finite_only=finite_only)
    assert modes.eigenvalues.shape == (14, 2) and modes[0].resolved and modes[-1].tail > 0.1


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"s": [0, 1, 2]}, "s has 3 entries; it must have 2"),
        ({"s": [0, "x"]}, "s[1] is 'x'; it must be a number or a function"),
        ({"q": None}, "q is None"),
        ({"q": lambda x: None}, "the value of q is None"),
        ({"q": lambda x: x[:5]}, "q gave shape (5,) for 30 places"),
        ({"p": np.nan}, "p is not finite"),
        ({"q": lambda x: np.where(x, 1, np.inf), "boundary": (None, "neumann")}, "q is not finite at x = 0"),
        ({"interval": (1, 0)}, "the interval is from 1 to 0"),
        ({"interval": (0, np.inf)}, "the interval is from 0 to inf"),
        ({"interval": (0, 1, 2)}, "interval has 3 entries"),
        ({"interval": (0, 1j)}, "interval has complex entries"),
        ({"points": 2}, "there are 2 points"),
        ({"points": 10**12}, "there are 1000000000000 points"),
        ({"points": 3.5}, "points is 3.5"),
        ({"boundary": "dirichlet"}, "boundary is 'dirichlet'; it must be a pair"),
        ({"boundary": ["dirichlet"]}, "boundary has 1 entries"),
        ({"boundary": ("neumann", "free")}, "boundary[1] is 'free'; it must be 'dirichlet'"),
        ({"boundary": ("neumann", (1, 2))}, "boundary[1] is (1, 2)"),
        ({"boundary": ("neumann", None)}, "the end has no condition, but p is not 0 at x = 3.14159"),
        ({"boundary": (Robin(0, [0, 0]), "neumann")}, "boundary[0] has a = b = 0"),
        ({"boundary": (Robin(1, [1, 2, 3]), "neumann")}, "boundary[0].b has 3 entries"),
        ({"boundary": (Robin([1, np.inf], 1), "neumann")}, "boundary[0].a[1] is inf"),
        ({"exponents": [[0, 0], [1, 0]]}, "exponents has rows of 2"),
        ({"exponents": [1, 2]}, "exponents has no row of zeros"),
    ],
)
def test_a_bad_equation_is_named(fields, words):
    with pytest.raises(mpencil.InvalidArgumentError, match=rf"^equation 1 \(counted from 1\): .*{re.escape(words)}"):
        lowest(changed(**fields))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda modes: lowest([]), "equations is empty"),
        (lambda modes: lowest([changed(s=[0, 1, 0]), 5]), "equation 2 (counted from 1): it is 5"),
        (lambda modes: mpencil.solve_equations(STRING, tail_limit=np.nan), "tail_limit is nan"),
        (lambda modes: mpencil.solve_equations(STRING, wantd=1), "did you mean 'wanted'?"),
        (lambda modes: modes[0](1), "the mode got 1 coordinate"),
        (lambda modes: modes[0](1, 1.5), "coordinate 2 (counted from 1): place 1 (counted from 1) is 1.5"),
        (lambda modes: modes[0](np.nan, 1), "is NaN"),
        (lambda modes: modes[0](1j, 1), "x has complex entries"),
        (lambda modes: modes[0](X, X[:2]), "shapes (7,), (2,)"),
        (lambda modes: mpencil.plot_modes([modes[0], 1]), "modes[1] is 1"),
        (lambda modes: mpencil.plot_modes(modes, [None]), "axes for each equation"),
        (lambda modes: mpencil.plot_modes(modes, [1, 2]), "matplotlib axes"),
    ],
)
def test_a_bad_call_is_named(call, words, rectangle):
    with pytest.raises(mpencil.InvalidArgumentError, match=re.escape(words)):
        call(rectangle)


def test_a_plot_has_axes_for_each_equation_and_a_line_for_each_mode(rectangle):
    need("matplotlib.pyplot")
    left, right = mpencil.plot_modes(rectangle)
    pyplot.close(left.figure)
    assert len(left.lines) == len(right.lines) == 4 and right.get_legend().get_texts()[1].get_text() == "λ = 4, 4"
    x, y = right.lines[3].get_data()
    assert (x[0], x[-1]) == (0, 1)
    assert_proportional(y, np.cos(np.pi * x))


def test_a_plot_takes_one_mode_and_the_callers_axes_and_dashes_an_imaginary_part():
    ax, mode = need("matplotlib.figure").Figure().add_subplot(), lowest(changed(q=2j, s=[-1, 1]))[0]
    assert mpencil.plot_modes(mode, ax) == [ax] and [line.get_linestyle() for line in ax.lines] == ["-", "--"]
    assert_close(ax.lines[1].get_ydata(), mode(ax.lines[1].get_xdata()).imag)
