"""Sweeps and their plots."""

import pickle

import numpy as np
import pytest

import mpencil
from mpencil import PolynomialBlock
from packages import need, pyplot, sparse
from problems import assert_close, assert_pairs, gaussian
from spy import Spy

T = np.linspace(-1, 1, 10)
LINES = np.stack([T, -2 * T, 3 + 1j * T], axis=1)  # The first two cross between two steps.


def with_eigenvalues(values):
    left, right = gaussian(len(values), len(values), 1)
    return [left @ np.diag(values) @ right, -left @ right]


def crossing():
    return [with_eigenvalues(row) for row in LINES]


def spoilt(*steps):
    pencils = np.array(crossing())
    pencils[steps, 0, 0, 0] = np.nan
    with pytest.warns(mpencil.IncompleteWarning, match=rf"step {steps[0] + 1} \(counted from 1\).*NaN"):
        return mpencil.sweep(pencils)


@pytest.mark.parametrize(
    "form",
    [
        lambda pencil: pencil,
        np.array,
        iter,
        lambda pencil: [a.tolist() for a in pencil],
        lambda pencil: [sparse.csr_matrix(a) for a in pencil],
        lambda pencil: [pencil],
        lambda pencil: [iter(pencil)],
        lambda pencil: np.array([pencil]),
        lambda pencil: PolynomialBlock(pencil, [0, 1]),
        lambda pencil: [PolynomialBlock(pencil, [0, 1])],
    ],
)
def test_eigenvalues_that_cross_keep_their_branches(form):
    swept = mpencil.sweep(map(form, crossing()))
    assert_close(swept.branches(), LINES)
    assert (swept[0].branch.tolist(), swept[-1].branch.tolist()) == ([0, 1, 2], [1, 0, 2])
    assert repr(swept) == "Sweep: 10 steps (10 ok), 3 branches"


def test_numbers_are_scalar_equations():
    assert_close(mpencil.sweep([t, -1] for t in T).branches(), T[:, np.newaxis])
    assert_close(mpencil.sweep([[t, -1, 0], [0, 2, -1]] for t in T).branches(2), 2 * T[:, np.newaxis])


def test_each_step_of_a_system_has_its_own_answer_and_sizes():
    steps = [[gaussian(n, n, 2) + t, gaussian(2, 2, 2, complex)] for n, t in [(3, 0), (3, 0.01), (4, 0.02)]]
    for blocks, step in zip(steps, pickle.loads(pickle.dumps(mpencil.sweep(steps))), strict=True):
        alone = mpencil.solve_system(blocks)
        assert alone.branch is None and len(set(step.branch)) == alone.count
        assert_close(step.eigenvalues, alone.eigenvalues)
        for block, part in zip(blocks, step.parts(), strict=True):
            assert_pairs(block, step.eigenvalues, part)


def test_the_branches_carry_on_across_a_bad_step():
    swept = spoilt(4)
    assert isinstance(swept[4], mpencil.NotFiniteError) and "A0(1,1)" in str(swept[4])
    assert_close(np.delete(swept.branches(), 4, axis=0), np.delete(LINES, 4, axis=0))
    assert np.isnan(swept.branches()[4].view(float)).all()


def test_a_branch_at_infinity_is_nan_and_a_step_may_be_empty():
    assert_close(mpencil.sweep([1, -t] for t in (-0.1, 0, 0.1)).branches(), [[-10], [np.nan], [10]])
    empty = mpencil.sweep([gaussian(3, 1, 1)] * 2)
    assert (empty.branches().shape, empty[0].branch.shape) == ((2, 0), (0,))
    assert mpencil.solve(gaussian(3, 1, 1)).branch is None


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([], "steps is empty"),
        (with_eigenvalues([1, 2]), "step 1 .* one matrix"),
        ([[1, 2], None], "step 2 .* is None"),
        ([[1, 2], ["a", "b"]], "step 2 .* must be numbers"),
        ([[1, 2], [[], []]], "step 2 .* is empty"),
        ([[1, 2], [1, 2, 3]], "step 2 .* r = 2, but the first step has 1 block with r = 1"),
        ([[1, 2], [[1, 2], [3, 4]]], "step 2 .* 2 blocks"),
        ([[np.eye(2), np.eye(3)]], "step 1 .* A1 has shape"),
    ],
)
def test_an_error_names_the_step(steps, words):
    with pytest.raises(mpencil.InvalidArgumentError, match=words):
        mpencil.sweep(steps)


@pytest.mark.parametrize("at", [0.5, 1, 2])
def test_progress_covers_the_sweep_and_all_is_freed_however_it_ends(at, monkeypatch):
    solver, free, seen = Spy(monkeypatch, "mpencil_sweep"), Spy(monkeypatch, "mpencil_solution_free"), []

    def progress(fraction):
        seen.append(fraction)
        return fraction >= at

    if at > 1:
        mpencil.sweep(crossing(), progress=progress)
        assert len(solver.objects) == len(T) and seen[-1] == 1
    else:
        with pytest.raises(mpencil.CancelledError):
            mpencil.sweep(crossing(), progress=progress)
    assert seen == sorted(seen) and solver.objects == free.objects


@pytest.fixture
def ax():
    yield pyplot.figure().add_subplot()
    pyplot.close("all")


@pytest.mark.parametrize(
    ("part", "label", "take"), [("real", "Re λ₁", np.real), ("imag", "Im λ₁", np.imag), ("abs", "|λ₁|", np.abs)]
)
def test_a_plot_has_a_colour_for_each_branch_and_a_gap_for_a_bad_step(ax, part, label, take):
    assert mpencil.plot_sweep(spoilt(1), T, ax, part=part) is ax and ax.get_ylabel() == label
    expected = take(LINES).copy()
    expected[1] = np.nan
    assert_close([line.get_xydata() for line in ax.lines], [np.c_[T, column] for column in expected.T])
    assert len({line.get_color() for line in ax.lines}) == 3
    assert all(line.get_marker() == "." and np.flatnonzero(line.get_markevery()).tolist() == [0] for line in ax.lines)
    ax.figure.canvas.draw()


def test_a_root_locus_marks_where_each_branch_starts(ax):
    swept = mpencil.sweep([[t, -1, 0], [0, 1 + 2j, -1]] for t in T)
    curve, cross = mpencil.plot_sweep(swept, ax=ax, parameter=2, part="complex").lines
    assert_close(curve.get_xydata(), np.c_[T, 2 * T])
    assert_close(cross.get_xydata(), [[-1, -2]])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Re λ₂", "Im λ₂")
    assert_close(mpencil.plot_sweep(swept).lines[0].get_xdata(), range(len(T)))


@pytest.mark.parametrize(
    "bad",
    [{"sweep": []}, {"values": T[1:]}, {"values": T * np.nan}, {"ax": 1}, {"parameter": 0}, {"parameter": 2}]
    + [{"part": "angle"}],
)
def test_a_bad_plot_names_the_argument_and_opens_no_figure(bad):
    need("matplotlib.pyplot")
    with pytest.raises(mpencil.InvalidArgumentError, match=f"^{next(iter(bad))} "):
        mpencil.plot_sweep(**{"sweep": mpencil.sweep(crossing()), **bad})
    assert not pyplot.get_fignums()
