import dataclasses

import numpy as np
import pytest

import mpencil
from packages import linalg, need, pyplot
from problems import EXAMPLE_1, EXAMPLE_2, TWISTED_CUBIC, UNIT_CIRCLE, assert_close, gaussian

EYE, Z, X = UNIT_CIRCLE


@pytest.fixture(autouse=True)
def close_figures():
    need("matplotlib.pyplot")
    yield
    pyplot.close("all")


def drawn(ax):
    """The points of each line, by its label."""
    data = {line.get_label(): getattr(line, "get_data_3d", line.get_data)() for line in ax.lines}
    return {label: np.transpose(rows)[~np.isnan(rows[0])] for label, rows in data.items()}


def test_real_and_complex_eigenvalues_are_told_apart():
    s = mpencil.solve(EXAMPLE_1)
    lines = drawn(mpencil.plot(s))
    assert_close(lines["real eigenvalues"], s.eigenvalues[[0, 1, 4, 5], 1:].real)
    assert_close(lines["complex eigenvalues"], s.eigenvalues[2:4, 1:].real)


def test_one_parameter_is_plotted_in_the_complex_plane():
    ax = mpencil.plot(mpencil.solve(linalg.block_diag([[1, 2], [-2, 1]], 1), -np.diag([1, 1, 0])))
    assert_close(drawn(ax)["complex eigenvalues"], [[1, -2], [1, 2]])
    assert ax.get_title() == "Not shown: 1 eigenvalue at infinity"


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("centre", "radii"), [((0, 0), (1, 1)), ((1000, -3), (1, 1)), ((0, 0), (1e-6, 1e-6)), ((0, 5), (1e5, 2))]
)
def test_a_circle_or_an_ellipse_fills_the_default_view(centre, radii, seed):
    z, x = Z / radii[0], X / radii[1]
    ax = mpencil.plot(mpencil.solve(EYE - centre[0] * z - centre[1] * x, z, x, seed=seed))
    points = (drawn(ax)["curve 0, of degree 2"] - centre) / radii
    assert_close(np.hypot(*points.T), np.ones(len(points)), 1e-3)
    assert_close([points.min(axis=0), points.max(axis=0)], [[-1, -1], [1, 1]], 1e-3)
    view = np.abs((np.transpose([ax.get_xlim(), ax.get_ylim()]) - centre) / radii)
    assert ((view > 1.1) & (view < 2)).all()


@pytest.mark.parametrize("n", [1, 3, 5, 13])
def test_a_curve_of_odd_degree_is_in_view(n):
    a = gaussian(n, n, 2)
    points = drawn(mpencil.plot(mpencil.solve(a)))[f"curve 0, of degree {n}"]
    matrices = a[0] + np.tensordot(points[::20], a[1:], 1)
    sizes = np.linalg.norm(a[0]) + np.abs(points[::20]) @ np.linalg.norm(a[1:], axis=(1, 2))
    assert len(points) > 200 and (np.linalg.svd(matrices, compute_uv=False)[:, -1] < 1e-2 * sizes).all()


def test_example_2_shows_its_line_and_its_point_within_the_given_limits():
    ax = mpencil.plot(mpencil.solve(EXAMPLE_2), limits=[(-3, 3), (-1, 2)])
    line, point = drawn(ax).values()
    assert_close([line.min(axis=0), line.max(axis=0)], [[-3, 0], [3, 0]])
    assert_close(point, [[-2, 1]])
    assert (ax.get_xlim(), ax.get_ylim()) == ((-3, 3), (-1, 2))


def test_turns_that_are_left_out_are_named():
    # λ2 = (t² - 1)(t² - 4)(1 - t/1000) in t = λ1 has a turn near t = 800.
    exponents = [*([5 - i, i, 0] for i in range(6)), [4, 0, 1]]
    equation = mpencil.Equation(np.array(exponents), np.array([4, -4e-3, -5, 5e-3, 1, -1e-3, -1]))
    line = mpencil.solve(np.ones((3, 1, 1)))
    curve = dataclasses.replace(line.components[0], degree=5, equation=equation)
    ax = mpencil.plot(dataclasses.replace(line, components=(curve,)))
    assert ax.get_title() == "Not shown: distant turns of curve 0" and np.abs(ax.get_xlim()).max() < 10


@pytest.mark.parametrize("own_axes", [False, True])
def test_the_legend_is_in_the_figure_and_covers_nothing(own_axes):
    pencil = [linalg.block_diag(*parts) for parts in zip(EXAMPLE_2, [[[1]], [[0]], [[0]]], strict=True)]
    ax = mpencil.plot(mpencil.solve(pencil), pyplot.subplots()[1] if own_axes else None)
    ax.figure.canvas.draw()
    legend, title = ax.get_legend().get_window_extent(), ax.title.get_window_extent()
    assert ax.get_title() and not legend.overlaps(ax.bbox) and not legend.overlaps(title)
    assert all(ax.figure.bbox.contains(*corner) for box in (legend, title) for corner in box.corners())


def test_many_curves_share_an_entry_of_the_legend():
    ax = mpencil.plot(mpencil.solve([np.diag(row) for row in gaussian(3, 7, 0)[0]]))
    assert len(ax.lines) == 7 and [text.get_text() for text in ax.get_legend().texts] == ["7 curves"]


@pytest.mark.parametrize(
    ("pencil", "words"),
    [
        (np.reshape([1, 1j, 1], (3, 1, 1)), "no real branch"),
        ([Z @ X, EYE, 1j * Z], "no real branch here"),
        (np.reshape([1, 0, 0], (3, 1, 1)), "a curve at infinity"),
        (np.zeros((3, 1, 1)), "every λ"),
        (np.ones((4, 1, 1)), "dimension 2"),
    ],
)
def test_what_cannot_be_drawn_is_named_in_the_title(pencil, words):
    ax = mpencil.plot(mpencil.solve(pencil))
    assert not ax.lines and words in ax.get_title()


def test_a_space_curve_is_traced_from_the_pencil():
    s = mpencil.solve(TWISTED_CUBIC)
    with pytest.warns(mpencil.NotDrawnWarning, match="pencil="):
        assert not mpencil.plot(s).lines
    points = drawn(mpencil.plot(s, pencil=TWISTED_CUBIC))["curves"]
    assert len(points) >= 100
    assert_close(points, points[:, :1] ** [1, 2, 3], 1e-8)


@pytest.mark.parametrize("slopes", [[2], [0], [-1, 3]])
def test_lines_through_the_origin_are_not_taken_for_the_line_at_infinity(slopes):
    eye = np.eye(len(slopes))
    ax = mpencil.plot(mpencil.solve(0 * eye, np.diag(slopes), -eye))
    ends = [line[np.abs(line[:, 0]).argmax()] for line in drawn(ax).values()]
    assert ax.get_title() == ""
    assert_close(sorted(y / x for x, y in ends), slopes)


def test_a_system_shows_its_points_and_the_curve_that_its_blocks_share():
    blocks = [
        [linalg.block_diag(a, b) for a, b in zip(UNIT_CIRCLE, line, strict=True)] for line in ([-2, 1, 0], [-3, 0, 1])
    ]
    lines = drawn(mpencil.plot(mpencil.solve_system(blocks)))
    assert_close(lines["real eigenvalues"], [[2, 3]])
    assert np.abs(np.hypot(*lines["curve 0, of degree 2"].T) - 1).max() < 1e-3


def test_a_space_curve_of_a_system_is_traced_from_its_blocks():
    # The plane λ3 = 2 λ1 + 1 cuts the cylinder λ1² + λ2² = 1.
    blocks = [[1, 2, 0, -1], mpencil.PolynomialBlock([-1, 1, 1], [[0, 0, 0], [2, 0, 0], [0, 2, 0]])]
    s = mpencil.solve_system(blocks)
    with pytest.warns(mpencil.NotDrawnWarning, match="blocks="):
        assert not mpencil.plot(s).lines
    with pytest.raises(mpencil.InvalidArgumentError, match="pass a system as blocks"):
        mpencil.plot(s, pencil=gaussian(2, 2, 3))
    x, y, z = drawn(mpencil.plot(s, blocks=blocks))["curves"].T
    assert len(x) >= 100 and min(np.ptp(x), np.ptp(y)) > 1.9
    assert_close([np.hypot(x, y), z - 2 * x], np.ones((2, len(x))), 1e-7)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"limits": [0, 1]}, "limits must be 2 pairs"),
        ({"limits": [0, 1, 1, 1]}, "limits must be 2 pairs"),
        ({"pencil": EXAMPLE_2}, "pencil must have"),
        ({"blocks": [EXAMPLE_2]}, "blocks must have"),
        ({"blocks": [EXAMPLE_1], "pencil": EXAMPLE_1}, "as blocks alone"),
        ({"ax": "axes"}, "ax is 'axes'"),
        ({"solution": np.eye(3)}, "solution is array"),
    ],
)
def test_a_bad_argument_opens_no_figure(arguments, words):
    with pytest.raises(mpencil.InvalidArgumentError, match=words):
        mpencil.plot(**{"solution": mpencil.solve(EXAMPLE_1), **arguments})
    assert not pyplot.get_fignums()
