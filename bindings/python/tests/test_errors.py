import numpy as np
import pytest

import mpencil as mp
from packages import need, on_linux, sparse
from problems import EXAMPLE_1 as A
from problems import EXAMPLE_2, gaussian, run_python

TYPE, VALUE = mp.ArgumentTypeError, mp.InvalidArgumentError
EYE = np.eye(2)
CASES = [
    (TYPE, "the pencil is None", lambda: mp.solve(None)),
    (TYPE, "the pencil is 'A'", lambda: mp.solve("A")),
    (TYPE, "the pencil is {", lambda: mp.solve({0: EYE, 1: EYE})),
    (TYPE, "the pencil is <", lambda: mp.solve(sparse.csr_array(EYE))),
    (VALUE, "the pencil is empty", lambda: mp.solve([])),
    (VALUE, "the pencil has shape (2, 2)", lambda: mp.solve(EYE)),
    (VALUE, "two matrices at least", lambda: mp.solve([EYE])),
    (VALUE, "A0 has shape ()", lambda: mp.solve([1, 2])),
    (VALUE, "A1 has shape (2, 0)", lambda: mp.solve(EYE, EYE[:, :0])),
    (VALUE, "A1 has shape (1, 2), but A0 has shape (2, 2)", lambda: mp.solve(EYE, EYE[:1])),
    (VALUE, "A1 is not a rectangular array", lambda: mp.solve(EYE, [[1, 2], [3]])),
    (VALUE, "A1 has masked entries", lambda: mp.solve(EYE, np.ma.masked_equal(EYE, 0))),
    (TYPE, "A1 is None", lambda: mp.solve(EYE, None)),
    (TYPE, "A2 is {'threads': 1}", lambda: mp.solve(EYE, EYE, {"threads": 1})),
    (TYPE, "A1 has entries of type", lambda: mp.solve(EYE, EYE.astype(str))),
    (TYPE, "A1 has entries of type timedelta", lambda: mp.solve([[1]], np.ones((1, 1), "m8[s]"))),
    (TYPE, "A1[0, 1] is None", lambda: mp.solve(EYE, [[1, None], [3, 4]])),
    (TYPE, "A1[0, 0] is '1'", lambda: mp.solve([[1]], np.array([["1"]], object))),
    (mp.NotFiniteError, "A1[0, 0] is too large", lambda: mp.solve([[1]], [[10**400]])),
    (mp.NotFiniteError, "A1(1,2) is NaN", lambda: mp.solve(EYE, [[1, np.nan], [3, 4]])),
    (TYPE, "no option 'thread'; did you mean 'threads'?", lambda: mp.solve(A, thread=1)),
    (TYPE, "no option 'user'", lambda: mp.solve(A, user=1)),
    (TYPE, "threads is '2'", lambda: mp.solve(A, threads="2")),
    (TYPE, "threads is True", lambda: mp.solve(A, threads=True)),
    (VALUE, "threads is 1.5", lambda: mp.solve(A, threads=1.5)),
    (VALUE, "threads is -1", lambda: mp.solve(A, threads=-1)),
    (VALUE, "threads does not fit", lambda: mp.solve(A, threads=2**32 + 1)),
    (VALUE, "seed does not fit", lambda: mp.solve(A, seed=2**64)),
    (VALUE, "memory_limit is inf", lambda: mp.solve(A, memory_limit=np.inf)),
    (TYPE, "tolerance is 1j", lambda: mp.solve(A, tolerance=1j)),
    (VALUE, "tolerance is", lambda: mp.solve(A, tolerance=np.nan)),
    (VALUE, "method is 'qz'; it must be one of 'auto'", lambda: mp.solve(A, method="qz")),
    (TYPE, "below_normal_rank is 'no'", lambda: mp.solve(A, below_normal_rank="no")),
    (TYPE, "progress is 'bar'", lambda: mp.solve(A, progress="bar")),
    (VALUE, "share", lambda: mp.solve(A, share_index=2, share_count=2)),
    (mp.TooLargeError, "memory_limit", lambda: mp.solve(A, memory_limit=100)),
    (mp.TooLargeError, "a dense copy", lambda: mp.solve([sparse.coo_array((2**30, 2**30))] * 2)),
    (mp.UnsupportedError, "resultant", lambda: mp.solve(gaussian(5, 3, 3), method="resultant")),
    (mp.CancelledError, "cancel", lambda: mp.solve(A, progress=lambda fraction: np.float64(fraction) >= 0)),
    (VALUE, "exponents has shape (2, 3)", lambda: mp.solve_polynomial(A, [[0, 1, 0], [0, 0, 1]])),
    (VALUE, "exponents[1, 0] is 0.5", lambda: mp.solve_polynomial(A, [0, 0.5, 1])),
    (VALUE, "exponents[2, 0] is -1", lambda: mp.solve_polynomial(A, [0, 1, -1])),
    (VALUE, "exponents[2, 0] is nan", lambda: mp.solve_polynomial(A, [0, 1, np.nan])),
    (VALUE, "pencils is empty", lambda: mp.solve_batch([])),
    (VALUE, "pencils[0] has shape (4, 3)", lambda: mp.solve_batch(np.array(A))),
    (VALUE, "pencils[1] has 2 matrices", lambda: mp.solve_batch([A, A[:2]])),
    (VALUE, "pencils[1]: A0 has shape (3, 2)", lambda: mp.solve_batch([A, EXAMPLE_2])),
    (VALUE, "threads is -1", lambda: mp.solve_batch([A], threads=-1)),
    (VALUE, "shares[1] has shape (3, 2)", lambda: mp.merge_shares(A, [None, np.ones((3, 2))])),
    (VALUE, "shares is one solution", lambda: mp.merge_shares(A, mp.solve(A))),
    (VALUE, "eigenvalue has 2 entries; it must have 3", lambda: mp.refine(A, [1, 2])),
    (VALUE, "eigenvector has 4 entries", lambda: mp.refine(A, [1, 2, 3], np.ones(4))),
    (mp.NoConvergenceError, "guess", lambda: mp.refine(gaussian(8, 2, 2), [1, 0, 0])),
    (VALUE, "eigenvalue has shape (2, 2)", lambda: mp.null_space(A, EYE)),
    (VALUE, "points has shape (1,)", lambda: mp.solve(EXAMPLE_2).components[0].equation([2])),
    (VALUE, "stable", lambda: mp.h2_reduce(1, [1, 0, -1], 1)),
    (VALUE, "numerator has complex entries", lambda: mp.h2_reduce(1j, [1, 3, 2], 1)),
    (VALUE, "order does not fit", lambda: mp.h2_reduce(1, [1, 3, 2], 2**64 + 1)),
    (VALUE, "y has shape (2, 2)", lambda: mp.arma11(EYE)),
    (VALUE, "is 0", lambda: mp.realize2([])),
    (VALUE, "block is '11'; it must be one of None, '12', '21'", lambda: mp.commutator(EYE, EYE, "11")),
    (VALUE, "scaling is 1", lambda: mp.kronecker_determinants(A, 1)),
    (mp.TooLargeError, "the Kronecker determinants", lambda: mp.kronecker_determinants(np.ones((5, 200, 200)))),
    (mp.TooLargeError, "", lambda: mp.operator_determinants(np.ones((40, 9, 9)))),
    (VALUE, "alpha has 2 entries", lambda: mp.commuting_matrices(A, [1, 2])),
    (mp.UnsupportedError, "singular", lambda: mp.commuting_matrices(EXAMPLE_2)),
    (VALUE, "kind is 'X'", lambda: mp.transform("X", 2)),
    (VALUE, "n is 0", lambda: mp.transform("K", 0)),
    (mp.TooLargeError, "", lambda: mp.transform("K", 10**8)),
    (VALUE, "z has 5 entries", lambda: mp.decompose(np.ones(5))),
    (VALUE, "r is 0", lambda: mp.decompose(np.ones(4), 0)),
]


@pytest.mark.parametrize(("kind", "words", "action"), CASES, ids=[words for _, words, _ in CASES])
def test_an_error_has_its_class_and_names_its_cause(kind, words, action):
    with pytest.raises(mp.MPencilError) as caught:
        action()
    assert caught.type is kind and words in str(caught.value)


@on_linux
def test_a_large_sparse_problem_is_refused_before_its_dense_copy_fills_memory(tmp_path):
    need("scipy.sparse")
    program = """
import mpencil, pathlib, scipy.sparse
try:
    mpencil.solve([scipy.sparse.eye(6001, 6000)] * 3)
except mpencil.TooLargeError:
    print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
"""
    dense_kilobytes = 3 * 6001 * 6000 * 8 / 1024
    assert int(run_python(program, tmp_path).stdout) < dense_kilobytes / 2


def test_the_usual_handlers_catch_the_errors():
    assert issubclass(mp.NotFiniteError, ValueError) and issubclass(mp.ArgumentTypeError, TypeError)
    assert issubclass(mp.TooLargeError, MemoryError) and issubclass(mp.OutOfMemoryError, MemoryError)


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(mp.IncompleteWarning) as caught:
        solution = mp.solve(A, tolerance=1e-30)
    assert [(warning.filename, str(warning.message)) for warning in caught] == [(__file__, solution.message)]


@on_linux
@pytest.mark.parametrize(("library", "reason"), [("./absent.so", "No such file"), ("libm.so.6", "undefined symbol")])
def test_a_library_that_cannot_be_used_says_why(library, reason, tmp_path):
    last_line = run_python("import mpencil", tmp_path, MPENCIL_LIBRARY=library).stderr.splitlines()[-1]
    assert last_line.startswith(f"ImportError: cannot use the library {library}") and reason in last_line


def test_only_numpy_is_needed_until_a_plot_or_a_bar_is_asked_for(tmp_path):
    program = """
import sys
sys.modules.update(dict.fromkeys(["scipy", "matplotlib", "tqdm"]))
import mpencil
pencil = [[[1]], [[2]], [[3]]]
solution = mpencil.solve(pencil)
for action in (lambda: mpencil.plot(solution), lambda: mpencil.solve(pencil, progress=True)):
    try:
        action()
    except ImportError as error:
        print(str(error).split(": ")[1])
"""
    assert run_python(program, tmp_path).stdout == "pip install matplotlib\npip install tqdm\n"
