"""Keeps Ctrl-C, and what any other signal handler raises, away from the library and its memory.

Python runs signal handlers on the main thread, between any two steps. In a ctypes callback their exception is
printed and lost, and between a call and the release of its result it is a leak. So the main thread gives that
work to another thread, and only waits and runs the caller's `progress`. Whatever ends its wait cancels the work.
"""

import _thread
import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import Generic, TypeVar

from ._progress import Report

Result = TypeVar("Result")
# No signal wakes the main thread on Windows, nor elsewhere one that reaches another. So it looks up this often.
_POLL_SECONDS = 0.05


class _Job(Generic[Result]):
    def __init__(self, task: Callable[[Report | None], Result], report: Report | None) -> None:
        self.task, self.report = task, report
        self.fractions: SimpleQueue[float | None] = SimpleQueue()  # None: the work has ended
        self.answers: SimpleQueue[bool] = SimpleQueue()
        self.results: list[Result] = []
        self.errors: list[BaseException] = []
        self.running = self.cancelled = False

    def work(self) -> None:
        self.running = True
        try:
            if not self.cancelled:
                self.results.append(self.task(self.ask))
        except BaseException as error:  # noqa: BLE001 (the main thread raises it)
            self.errors.append(error)
        finally:
            self.running = False
            self.fractions.put(None)

    def ask(self, fraction: float) -> bool:
        if self.report is None or self.cancelled:
            return self.cancelled
        self.fractions.put(fraction)
        return self.answers.get()

    def next_fraction(self) -> float | None:
        while True:
            try:
                return self.fractions.get(timeout=_POLL_SECONDS)
            except Empty:
                continue

    def serve(self) -> None:
        while (fraction := self.next_fraction()) is not None:
            self.answers.put(self.report is not None and self.report(fraction))

    def run(self) -> Result:
        try:
            try:
                # This is one step, whereas an interrupt in the middle of Thread.start can leave a lock held.
                _thread.start_new_thread(self.work, ())
            except RuntimeError:  # The system has no thread to give, or Python is shutting down.
                return self.task(self.report)
            self.serve()
        finally:
            self.cancelled = True
            self.answers.put(True)
            while self.running:
                try:
                    self.next_fraction()
                except KeyboardInterrupt:  # The work is already stopping, and an exception is on its way.
                    continue
        if self.errors:
            raise self.errors.pop()
        return self.results.pop()


def run_sheltered(task: Callable[[Report | None], Result], report: Report | None) -> Result:
    """Runs the task where no signal handler runs. It gets a function to report to, which tells it when to stop."""
    if threading.get_ident() != threading.main_thread().ident:
        return task(report)
    return _Job(task, report).run()
