"""One point of a search."""

from typing import NamedTuple

from ..families.candidates import Gearing
from ..model.words import Words, joined, mm
from .open_keys import Choices


class Candidate(NamedTuple):
    module: float
    gearing: Gearing
    face_width: float  # 0 if it is stated
    materials: tuple[int, int] = (0, 0)  # places in size.materials


def label(choices: Choices) -> str:
    """What was chosen, in words.

    >>> label({"pair.module": 2.0, "pinion.teeth": 14, "wheel.teeth": 42, "pinion.shift": 0.2, "pair.face_width": 16.0})
    'module 2, 14/42 teeth, pinion shift 0.2, face 16 mm'
    """
    both = "pinion.teeth" in choices and "wheel.teeth" in choices
    words = {
        "pair.module": "module {:g}",
        "worm.starts": "{}-start worm",
        "worm.pitch_diameter": "worm diameter ",
        "pinion.teeth": f"{{}}/{choices['wheel.teeth']} teeth" if both else "{} pinion teeth",
        "wheel.teeth": "" if both else "{} wheel teeth",
        "pinion.shift": "pinion shift {:g}",
        "wheel.shift": "wheel shift {:g}",
        "pair.face_width": "face ",
    } | {key: f"{{}} {key.partition('.')[0]}" for key in choices if key.endswith(".material")}

    def phrase(key: str) -> str:
        is_length = key.endswith(("_diameter", "_width"))
        return Words(words[key], mm(choices[key], "g")) if is_length else words[key].format(choices[key])

    return joined((phrase(key) for key in words if key in choices), ", ")


def changes(choices: Choices, chosen: Choices) -> Choices:
    """Where a candidate differs from the chosen one, without what merely follows from its module or teeth."""
    differing = {key: value for key, value in choices.items() if chosen.get(key) != value}
    if any(key.endswith((".module", ".teeth")) for key in differing):
        return {
            key: value for key, value in differing.items() if not key.endswith((".face_width", ".shift", "_diameter"))
        }
    return differing
