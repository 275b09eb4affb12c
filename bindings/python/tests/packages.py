"""The packages that only some tests need. One that cannot be imported skips those tests, and is named."""

import importlib
import os
import sys

import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork, /proc, or the tools of Linux")


def need(name):
    """The module. Without it the test is skipped, or the whole file if it is still being imported."""
    try:
        return importlib.import_module(name)
    except Exception as error:  # noqa: BLE001 (a broken installation may raise anything)
        reason = f"for want of the package {name.partition('.')[0]}: {error}"
    if os.environ.get("MPENCIL_NO_SKIP") == "1":
        pytest.fail(f"MPENCIL_NO_SKIP=1 allows no skip {reason}", pytrace=False)
    pytest.skip(reason, allow_module_level=True)


class Lazy:
    """Stands for a module, which is needed only when a test uses it."""

    def __init__(self, name):
        self._name = name

    def __getattr__(self, attribute):
        # pytest asks for such names as it collects a file.
        if attribute.startswith(("_", "pytest")):
            raise AttributeError(attribute)
        return getattr(need(self._name), attribute)


image, pyplot = Lazy("matplotlib.image"), Lazy("matplotlib.pyplot")
integrate, linalg, signal = Lazy("scipy.integrate"), Lazy("scipy.linalg"), Lazy("scipy.signal")
sparse, special = Lazy("scipy.sparse"), Lazy("scipy.special")
