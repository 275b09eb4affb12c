"""H2 reduction from state space."""

import pickle
from types import SimpleNamespace

import numpy as np
import pytest

import mpencil
from mpencil import h2_reduce_state_space
from packages import integrate, linalg, need, signal, sparse
from problems import assert_close

NUMERATOR, DENOMINATOR = [1, 4], np.poly([-1, -3, -5, -10])
A, B, C, _ = signal.tf2ss(NUMERATOR, DENOMINATOR)
SAMPLED = signal.cont2discrete((A, B, C, 0.5), 0.1)[:4]


@pytest.fixture(scope="module")
def control():
    return need("control")


def with_attributes(**attributes):
    return SimpleNamespace(**{"A": A, "B": B, "C": C, "dt": None, **attributes})


@pytest.mark.parametrize(("order", "reference"), [(1, 0.426825), (2, 0.0392904)])
def test_matrices_and_coefficients_give_one_optimum(order, reference):
    models, listed = h2_reduce_state_space((A, B, C), order), mpencil.h2_reduce(NUMERATOR, DENOMINATOR, order)
    best = models[0]
    assert (models.is_global, models.status, models.complete, listed.complete) == (True, "ok", False, True)
    assert best.relative_cost == pytest.approx(reference, rel=1e-5)
    assert all(fit.lower_bound <= fit[0].cost <= 1.0001 * fit.lower_bound for fit in (models, listed))
    assert [matrix.shape for matrix in best.system] == [(order, order), (order, 1), (1, order), (1, 1)]
    numerator, denominator = signal.ss2tf(*best.system)
    assert_close(numerator[0], [0, *listed[0].numerator], 1e-6)
    assert_close(denominator, listed[0].denominator, 1e-6)


@pytest.mark.parametrize(
    "plant",
    [
        [A.tolist(), B.ravel(), C.ravel()],
        (sparse.csr_array(A), sparse.csr_array(B), C + 0j, None, 0),
        (np.asfortranarray(A.T), C.T, B.T, [[0]], False),
        with_attributes(),
        with_attributes(dt=0, E=np.eye(4), input_delay=[0]),
    ],
)
def test_each_spelling_of_a_continuous_plant_gives_its_model(plant):
    best = h2_reduce_state_space(plant, 2)[0]
    assert (best.dt, best.D.tolist(), len(best.system)) == (None, [[0]], 4)
    assert best.relative_cost == pytest.approx(0.0392904, rel=1e-5)


@pytest.mark.parametrize("dt", [0, 0.1, True])
def test_python_control_gets_its_own_system_and_confirms_the_cost(control, dt):
    plant = control.ss(*(SAMPLED if dt else (A, B, C, 0.5)), dt, inputs="force", outputs="speed")
    best = h2_reduce_state_space(plant, 2)[0]
    model = best.system
    assert (model.dt, model.dt is True, model.nstates, model.D.item()) == (dt, dt is True, 2, 0.5)
    assert (model.input_labels, model.output_labels) == (["force"], ["speed"])
    assert best.cost == pytest.approx(control.norm(plant - model, 2), rel=1e-6)
    assert best.cost / best.relative_cost == pytest.approx(control.norm(plant - 0.5, 2), rel=1e-6)
    from_tuple = control.ss(*h2_reduce_state_space((plant.A, plant.B, plant.C, plant.D, dt), 2)[0].system)
    assert from_tuple.dt == dt and from_tuple(2j) == pytest.approx(model(2j))


@pytest.mark.parametrize(("outputs", "inputs", "order", "dt"), [(3, 2, 1, 0), (1, 2, 2, 0.1), (3, 1, 2, 0)])
def test_several_inputs_and_outputs_keep_their_places(control, outputs, inputs, order, dt):
    b, c, d = map(np.random.default_rng(1).standard_normal, [(4, inputs), (outputs, 4), (outputs, inputs)])
    plant = control.ss(SAMPLED[0] if dt else A, b, c, d, dt)
    models = h2_reduce_state_space(plant, order)
    best = models[0]
    assert models.is_global and np.array_equal(best.D, d)
    assert [matrix.shape for matrix in best[:3]] == [(order, order), (order, inputs), (outputs, order)]
    gap = plant - best.system
    square = gap.B @ gap.B.T
    gramian = linalg.solve_discrete_lyapunov(gap.A, square) if dt else linalg.solve_continuous_lyapunov(gap.A, -square)
    assert best.cost == pytest.approx(np.sqrt(np.trace(gap.C @ gramian @ gap.C.T)), rel=1e-6)
    assert h2_reduce_state_space((plant.A, b, c, 0, dt), order)[0].D.tolist() == (0 * d).tolist()


def test_an_open_timebase_of_python_control_is_refused(control):
    with pytest.raises(mpencil.InvalidArgumentError, match="continuous or discrete"):
        h2_reduce_state_space(control.ss(A, B, C, 0, None), 2)


@pytest.mark.parametrize("dt", [0.1, True, 0])
def test_a_discrete_system_of_scipy_stays_discrete(dt):
    plant = signal.StateSpace(*SAMPLED, dt=dt)
    best = h2_reduce_state_space(plant, 2)[0]
    assert (type(best.system), best.system.dt, best.dt) == (type(plant), dt, dt or True)
    gap = plant - best.system
    response = signal.dimpulse((gap.A, gap.B, gap.C, gap.D, 1), n=400)[1][0]
    assert best.cost == pytest.approx(np.linalg.norm(response), rel=1e-6)


def test_a_continuous_system_of_scipy_stays_continuous():
    plant = signal.StateSpace(A, B, C, 0.5)
    best = h2_reduce_state_space(plant, 2)[0]
    assert (type(best.system), best.dt, best.system.D.item()) == (type(plant), None, 0.5)
    times, response = signal.impulse(plant - best.system, T=np.linspace(0, 20, 10001))
    assert best.cost == pytest.approx(np.sqrt(integrate.simpson(response**2, x=times)), rel=1e-4)


def test_a_result_prints_pickles_and_is_a_plant_itself():
    models = pickle.loads(pickle.dumps(h2_reduce_state_space(signal.dlti(*SAMPLED, dt=0.1), 2)))
    assert repr(models).splitlines()[1].split() == ["poles", "cost", "relative_cost"]
    again = h2_reduce_state_space(models[0], 1)[0]
    assert (again.dt, again.D.item(), again.system[4]) == (0.1, 0.5, 0.1)


def test_an_optimum_that_rounding_hides_warns_and_keeps_its_bound():
    with pytest.warns(mpencil.IncompleteWarning, match="gap"):
        models = h2_reduce_state_space((np.diag([-1, -2]), [1, 1], [1, 1e-10]), 1)
    assert not models.is_global and 0 <= models.lower_bound < models[0].cost / 1.0001


VALUE, TYPE, FINITE = mpencil.InvalidArgumentError, mpencil.ArgumentTypeError, mpencil.NotFiniteError


@pytest.mark.parametrize(
    ("kind", "cause", "plant"),
    [
        (TYPE, "the plant is", (A, B)),
        (TYPE, "transfer function of python-control or SciPy", "1/(s + 1)"),
        (VALUE, "square", (A[:3], B, C)),
        (VALUE, r"be 0 or have shape \(1, 2\)", (A, np.hstack([B, B]), C, 1)),
        (VALUE, "4 rows, as A has, and a column for each input", (A, B.T, C)),
        (VALUE, "4 columns, as A has, and a row for each output", (A, B, C.T)),
        (VALUE, "a column for each input", (A, B[:, :0], C)),
        (FINITE, r"D\[1, 0\] is nan", (A, B, np.eye(2, 4), [0, np.nan])),
        (VALUE, "D has shape", (A, B, C, [0, 0])),
        (VALUE, "A has complex", (A + 1j, B, C)),
        (VALUE, "C has complex", (A, B, 1j * C)),
        (VALUE, "D has complex", (A, B, C, 1j)),
        (FINITE, r"A\(1,2\) is NaN", ([[-1, np.nan], [0, -1]], [1, 1], [1, 1])),
        (FINITE, "D is inf", (A, B, C, np.inf)),
        (VALUE, "dt is -1", (A, B, C, 0, -1)),
        (VALUE, "dt is nan", (A, B, C, 0, np.nan)),
        (TYPE, "dt is", (A, B, C, 0, "0.1")),
        (VALUE, "descriptor", with_attributes(E=2 * np.eye(4))),
        (VALUE, "delay", with_attributes(InputDelay=0.1)),
        (VALUE, "beyond the imaginary axis", SAMPLED),
        (VALUE, "unit circle", (A, B, C, 0, True)),
        (VALUE, "zero", (A, 0 * B, C)),
        (VALUE, "minimal order", (-np.eye(2), [1, 1], [1, 1])),
    ],
)
def test_a_bad_plant_is_refused_with_its_cause(kind, cause, plant):
    with pytest.raises(kind, match=cause):
        h2_reduce_state_space(plant, 1)
