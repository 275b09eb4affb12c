"""Progress, signals and threads. However a call ends, the library returns first and its results are freed."""

import _thread
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import mpencil
from mpencil import _header, _interrupts, _solution
from packages import need, on_linux
from problems import EXAMPLE_1, gaussian, run_python
from spy import Spy

# Far more work than a test would wait for: it ends only by being cancelled.
ENDLESS = gaussian(24, 20, 5)


def send(number):
    """On Windows, os.kill ends the process."""
    if sys.platform == "win32":
        signal.raise_signal(number)
    else:
        os.kill(os.getpid(), number)


@pytest.fixture(params=["main thread", "other thread", "no thread to be had"])
def run(request, monkeypatch):
    def refuse(*_):
        raise RuntimeError("can't start new thread")

    if request.param == "no thread to be had":
        monkeypatch.setattr(_thread, "start_new_thread", refuse)
    with ThreadPoolExecutor(1) as pool:
        yield (
            (lambda action: pool.submit(action).result())
            if request.param == "other thread"
            else lambda action: action()
        )


@pytest.fixture
def handled():
    """Makes SIGINT raise as usual and SIGTERM exit. The semaphore counts the runs of either handler."""
    count = threading.Semaphore(0)

    def handler(number, _frame):
        count.release()
        raise KeyboardInterrupt if number == signal.SIGINT else SystemExit

    earlier = {number: signal.signal(number, handler) for number in (signal.SIGINT, signal.SIGTERM)}
    yield count
    for number, restored in earlier.items():
        signal.signal(number, restored)


def test_progress_rises_to_one_on_the_calling_thread(run):
    seen = []

    def note(fraction):
        seen.append((fraction, threading.get_ident()))
        return 7

    solution, caller = run(lambda: (mpencil.solve(gaussian(9, 8, 2), progress=note), threading.get_ident()))
    assert solution.count == 36 and len(seen) > 2 and seen == sorted(seen) and seen[-1][0] == 1
    assert {thread for _, thread in seen} == {caller}


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt, StopIteration])
@pytest.mark.parametrize("at", [0, 1])
def test_what_progress_raises_reaches_the_caller(run, kind, at, monkeypatch):
    solver, free = Spy(monkeypatch, "mpencil_solve_real"), Spy(monkeypatch, "mpencil_solution_free")
    error, raised_at = kind(), []

    def fail(fraction):
        if fraction >= at:
            raised_at.append(fraction)
            raise error

    with pytest.raises(kind) as caught:
        run(lambda: mpencil.solve(EXAMPLE_1, progress=fail))
    assert caught.value is error and len(raised_at) == 1
    assert solver.statuses == [_header.MPENCIL_CANCELLED] and solver.objects == free.objects


def test_progress_may_itself_solve(run):
    counts = []
    outer = run(lambda: mpencil.solve(EXAMPLE_1, progress=lambda _: counts.append(mpencil.solve([[1]], [[2]]).count)))
    assert outer.count == 6 and set(counts) == {1}


def test_the_bar_fills(capsys):
    need("tqdm")
    mpencil.solve(EXAMPLE_1, progress=True)
    assert "mpencil: 100%" in capsys.readouterr().err
    mpencil.solve(EXAMPLE_1, progress=False)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(("number", "kind"), [(signal.SIGINT, KeyboardInterrupt), (signal.SIGTERM, SystemExit)])
@pytest.mark.parametrize(
    ("name", "action"),
    [
        ("mpencil_solve_real", lambda: mpencil.solve(ENDLESS)),
        ("mpencil_solve_real", lambda: mpencil.solve(ENDLESS, threads=1)),
        ("mpencil_solve_real", lambda: mpencil.solve(ENDLESS, progress=lambda _: None)),
        ("mpencil_sweep", lambda: mpencil.sweep([ENDLESS] * 2)),
    ],
)
def test_a_signal_stops_a_long_call(number, kind, name, action, handled, monkeypatch):
    sender = threading.Timer(0.05, send, (number,))
    solver = Spy(monkeypatch, name, before=sender.start)
    with pytest.raises(kind):
        action()
    sender.join()
    assert (solver.statuses, solver.objects) == ([_header.MPENCIL_CANCELLED], [])


def press_ctrl_c(handled, times):
    """Each press waits until the main thread has taken the last, and is waiting again."""
    for _ in range(times):
        while sys._current_frames()[threading.main_thread().ident].f_code.co_filename != _interrupts.__file__:
            time.sleep(0.001)
        time.sleep(0.01)
        send(signal.SIGINT)
        handled.acquire()


def test_more_presses_of_ctrl_c_wait_for_the_library_to_return(handled, monkeypatch):
    solver = Spy(monkeypatch, "mpencil_solve_real", before=lambda: press_ctrl_c(handled, 3))
    with pytest.raises(KeyboardInterrupt):
        mpencil.solve(ENDLESS)
    assert solver.statuses == [_header.MPENCIL_CANCELLED]


@pytest.mark.parametrize(
    ("name", "release", "action"),
    [
        ("mpencil_solve_real", "mpencil_solution_free", lambda: mpencil.solve(EXAMPLE_1)),
        ("mpencil_solve_batch_real", "mpencil_solution_free", lambda: mpencil.solve_batch([EXAMPLE_1] * 3)),
        ("mpencil_h2_reduce", "mpencil_models_free", lambda: mpencil.h2_reduce(1, [1, 3, 2], 1)),
    ],
)
def test_a_result_is_freed_once_even_if_ctrl_c_comes_as_it_arrives(name, release, action, handled, monkeypatch):
    maker, free = Spy(monkeypatch, name), Spy(monkeypatch, release)
    action()
    maker.after = lambda: press_ctrl_c(handled, 2)
    with pytest.raises(KeyboardInterrupt):
        action()
    assert maker.statuses == [0, 0] and maker.objects and maker.objects == free.objects


def test_a_result_is_freed_if_it_cannot_be_copied(run, monkeypatch):
    def fail(*_):
        raise MemoryError

    solver, free = Spy(monkeypatch, "mpencil_solve_real"), Spy(monkeypatch, "mpencil_solution_free")
    monkeypatch.setattr(_solution, "copy_solution", fail)
    with pytest.raises(MemoryError):
        run(lambda: mpencil.solve(EXAMPLE_1))
    assert len(solver.objects) == 1 and solver.objects == free.objects


def test_other_threads_run_during_a_solve(monkeypatch):
    # With so long an interval this thread runs again only if the other gives up the lock, and that has no callback.
    started, interval = threading.Event(), sys.getswitchinterval()
    solver = Spy(monkeypatch, "mpencil_solve_real", before=started.set)
    worker = threading.Thread(target=mpencil.solve, args=(gaussian(51, 50, 2),), kwargs={"threads": 1})
    sys.setswitchinterval(1000)
    try:
        worker.start()
        started.wait()
        during = list(solver.statuses)
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert (during, solver.statuses) == ([], [0])


def test_threads_keep_their_own_errors():
    def message(k):
        a = np.ones((2, 8, 1))
        a[1, k % 8] = np.nan
        with pytest.raises(mpencil.NotFiniteError) as caught:
            mpencil.solve(a)
        return str(caught.value)

    with ThreadPoolExecutor(4) as pool:
        assert all(f"A1({k % 8 + 1},1)" in text for k, text in enumerate(pool.map(message, range(200))))


@on_linux
def test_it_solves_in_a_forked_child_and_at_exit(tmp_path):
    program = """
import atexit, multiprocessing, mpencil
pencil = [[[3]], [[1]]]
atexit.register(lambda: print(mpencil.solve(pencil).count))
mpencil.solve(pencil)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply(mpencil.solve, [pencil]).eigenvalues.real.round(9))
"""
    assert run_python(program, tmp_path).stdout == "[[ 1. -3.]]\n1\n"
