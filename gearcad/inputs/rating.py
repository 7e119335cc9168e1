"""The `[rating]` table: by which standard the teeth are rated. Each method declares its own options."""

from dataclasses import dataclass
from typing import Any

from .agma import AgmaOptions
from .errors import Problem
from .iso6336 import IsoOptions
from .parameters import Section, choice, flag, parameters
from .vdi2736 import VdiOptions

USUAL_METHOD = "jgma"


@dataclass(frozen=True, kw_only=True)
class _Choice(Section):
    method: str | None = choice(
        "The standard. A gear that it does not cover keeps the default's rating.",
        *(USUAL_METHOD, "iso6336", "agma"),
        aliases={"iso": "iso6336", "iso-6336": "iso6336", "agma-2101": "agma", "agma-2001": "agma"},
        default=USUAL_METHOD,
    )
    static: bool | None = flag("Lets a rating at rest, which claims no life, decide for printed gears.", default=False)


@dataclass(frozen=True, kw_only=True)
class RatingOptions(AgmaOptions, VdiOptions, IsoOptions, _Choice):
    def conflicts(self) -> list[Problem]:
        return self.misplaced(self.method or USUAL_METHOD)

    def or_default(self, key: str) -> Any:
        return getattr(self, key) or parameters(RatingOptions)[key].default

    def by_method(self, method: str) -> "RatingOptions":
        """These options under another method, without those that it does not take."""
        declared = parameters(RatingOptions)
        kept = {key: value for key, value in self.stated().items() if method in (declared[key].only or [method])}
        kept["method"] = method
        return RatingOptions(**kept)


USUAL_OPTIONS = RatingOptions()
