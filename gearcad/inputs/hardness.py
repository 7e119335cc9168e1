"""Reads hardness values."""

import re
from typing import Any

import numpy as np

from . import units
from .parameters import within

# Rockwell C to Vickers for steel, after ASTM E140. Unconfirmed: the standard was not opened.
_HRC = (20, 25, 30, 35, 40, 45, 50, 52, 55, 58, 60, 62, 65, 68)
_HV = (238, 266, 302, 345, 392, 446, 513, 544, 595, 653, 697, 746, 832, 940)
_HB = (226, 253, 286, 327, 371, 421)  # likewise, for the first of those figures


def _scale_last(value: Any) -> Any:
    """Moves the scale behind the number, since drawings write both "HRC 52" and "52 HRC"."""
    return re.sub(r"^(H[A-Z]+) ?(.+)", r"\2 \1", units.plain(value).upper()) if isinstance(value, str) else value


def rockwell(vickers: float) -> float | None:
    """The same hardness in HRC, or None outside that scale."""
    return float(np.interp(vickers, _HV, _HRC)) if _HV[0] <= vickers <= _HV[-1] else None


def _read_rockwell(text: str, hardest: float) -> float:
    return within(units.read(text.removesuffix("HRC"), units.NUMBER), _HRC[0], hardest, "HRC")


def read_brinell(value: Any) -> float:
    value = _scale_last(value)
    if isinstance(value, str) and value.endswith("HRC"):
        return float(np.interp(_read_rockwell(value, _HRC[len(_HB) - 1]), _HRC[: len(_HB)], _HB))
    return within(units.read(value, units.BRINELL), 80, 700, "HB")


def read_vickers(value: Any) -> float:
    value = _scale_last(value)
    if isinstance(value, str) and value.endswith("HRC"):
        return float(np.interp(_read_rockwell(value, _HRC[-1]), _HRC, _HV))
    vickers = units.read(value, units.Quantity("HV", {"HV": 1}))
    if _HRC[0] <= vickers <= _HRC[-1]:
        raise ValueError(f'{vickers:g} HV is too soft for a gear. For Rockwell C, write "{vickers:g} HRC".')
    return within(vickers, 100, 1300, "HV")
