"""unforked.py RUNNER ARGUMENT...: runs a conformance suite with every case in this process, as Windows has no fork."""

import importlib
import sys
from pathlib import Path
from typing import Any


def attempt(library: Any, case: Any, limit: float, **options: Any) -> tuple[Any, ...]:
    return (*case.check(library, **options), library.seconds)


path = Path(sys.argv.pop(1)).resolve()
sys.path.insert(0, str(path.parent))
runner: Any = importlib.import_module(path.stem)
runner.attempt = attempt
runner.main()
