"""The kinds of system that python-control and SciPy have: how each is read, and how one like it is made."""

import math
import sys
from typing import Any

import numpy as np

from ._arrays import RealArray, real_vector
from ._errors import InvalidArgumentError
from ._scalars import real
from ._transfer import Entries, model_entries

_CONTROL, _SCIPY = "control", "scipy.signal"


def _is_a(plant: object, module: str, name: str) -> bool:
    """A module that has not been imported has no instances, and a user's own may have the same name."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(plant, kind)


def transfer_entries(plant: Any) -> Entries | None:
    """None if the plant is no transfer function."""
    rows: list[Any]
    if _is_a(plant, _CONTROL, "TransferFunction"):
        rows = [zip(*row, strict=True) for row in zip(plant.num, plant.den, strict=True)]
    elif _is_a(plant, _SCIPY, "TransferFunction"):
        rows = [[(numerator, plant.den)] for numerator in np.atleast_2d(plant.num)]
    elif _is_a(plant, _SCIPY, "ZerosPolesGain"):
        if np.ndim(plant.zeros) != 1:
            raise InvalidArgumentError("the ZerosPolesGain has rows of zeros; pass a TransferFunction or a StateSpace")
        # Its own to_tf would drop leading coefficients below 1e-14, whatever the units.
        pair = sys.modules[_SCIPY].zpk2tf(plant.zeros, plant.poles, plant.gain)
        if any(np.imag(polynomial).any() for polynomial in pair):
            raise InvalidArgumentError(
                "the plant is not real; give it a real gain, and each zero and pole its conjugate"
            )
        rows = [[pair]]
    else:
        return None
    return [[(real_vector(b, "the numerator"), real_vector(a, "the denominator")) for b, a in row] for row in rows]


def sample_time(plant: object, dt: object) -> float | None:
    """The plant's dt as its own tool means it: None in continuous time."""
    if dt is None and _is_a(plant, _CONTROL, "LTI"):
        raise InvalidArgumentError(
            "dt is None, which in python-control leaves open whether time is continuous or discrete; "
            "set it to 0 or to the sample time"
        )
    time = bool(dt) if dt is None or isinstance(dt, bool | np.bool_) else real(dt, "dt")
    if not 0 <= time < math.inf:
        raise InvalidArgumentError(f"dt is {time}; it must be None or 0 in continuous time, or else positive or True")
    # A dlti is discrete even if its dt is 0.
    return time or _is_a(plant, _SCIPY, "dlti") or None


def system_like(plant: Any, dt: float | None, matrices: tuple[RealArray, ...], parameters: RealArray) -> Any:
    """A reduced model, from its A, B, C and D or from its parameters, as a system of the plant's kind."""

    def entries() -> Entries:
        return model_entries(parameters, len(matrices[0]), matrices[3])

    if _is_a(plant, _CONTROL, "LTI"):
        control, labels = sys.modules[_CONTROL], {"inputs": plant.input_labels, "outputs": plant.output_labels}
        if _is_a(plant, _CONTROL, "StateSpace"):
            return control.ss(*matrices, plant.dt, **labels)
        rows = entries()
        return control.tf(*([[entry[side] for entry in row] for row in rows] for side in (0, 1)), plant.dt, **labels)
    signal: Any = sys.modules.get(_SCIPY)
    timing = {"dt": plant.dt} if _is_a(plant, _SCIPY, "dlti") else {}
    if _is_a(plant, _SCIPY, "StateSpace"):
        return signal.StateSpace(*matrices, **timing)
    if _is_a(plant, _SCIPY, "TransferFunction"):
        numerators, denominators = zip(*(row[0] for row in entries()), strict=True)
        length = max(map(len, numerators))
        padded = np.array([np.pad(numerator, (length - len(numerator), 0)) for numerator in numerators])
        # The constructor would drop leading coefficients below 1e-14, and so would tf2zpk below.
        system = signal.TransferFunction(1, denominators[0], **timing)
        system.num = padded if len(padded) > 1 else padded[0]
        return system
    if _is_a(plant, _SCIPY, "ZerosPolesGain"):
        numerator, denominator = entries()[0][0]
        zeros, poles, _ = signal.tf2zpk(numerator / numerator[0], denominator)
        return signal.ZerosPolesGain(zeros, poles, numerator[0], **timing)
    return matrices if dt is None else (*matrices, dt)
