"""Rolling bearings: their sizes and their load ratings."""

import re
from functools import cache
from typing import NamedTuple

from .tables import confirmed, data

LOWEST_WITH_RING = 4  # mm of a roller bearing's section, which the listed drawn cups reach; our own limit
_DESIGNATIONS = {
    "roller": r"(N|NJ|NUP?|NKI?S?|NATR|R?NAO?|HK|BK|SCE)\d+|2[1-4][0-3]\d\d",
    "taper": r"3[0-3][0-3]\d\d",
    "thrust": r"5[1-4][1-4]\d\d|K?8(1[12]|9[34])\d\d|29[234]\d\d|(AXK|NTA)\d+",
    "self-aligning": r"[12][23][0-2]\d",
    "angular-contact": r"7[0-3]\d\d|71[89]\d\d",
    "plain": r"GE[A-Z]{0,2}\d+|(PAP|PCM|EGB|[GJ][FS]M)-?\d+|.*(BUSH|OILITE|IGLID|(SLEEVE|PLAIN|JOURNAL)-?BEARING)",
    "one-way clutch": r"HF\d{4}",
    "linear": r"(LM|SC)[A-Z]{0,2}\d{1,2}L?UU|LM[EFKH]?\d{1,2}|KH\d{4}",
}
# The series that a bore's code follows: ball bearings, roller bearings, and inserts with their housings.
_SERIES = "|".join(
    (
        r"6[0234]|61?[89]|160|6[23][023]|7[0-3]|71[89]|[12][23]|[345][23]|QJ[23]",
        r"3[0-3][0-3]|2[1-4][0-3]|N(?:J|UP?)?(?:[234]|10|2[23])|NA[46][89]",
        r"UC[A-Z]{0,2}[23]|Y(?:AR|AT|ET|EL)2",
    )
)


class Bearing(NamedTuple):
    """Sizes are in mm and ratings in N. A rating of 0 is not known."""

    name: str
    kind: str  # "ball" (deep-groove), "taper" or "roller" (cylindrical or needle, which takes no thrust)
    bore: float
    outside_diameter: float
    width: float
    dynamic_rating: float = 0.0  # C
    static_rating: float = 0.0  # C0
    f0: float = 0.0  # of a ball bearing
    e: float = 0.0  # this and Y, of a taper roller bearing
    Y: float = 0.0
    confirmed: bool = True
    limiting_speed: float = 0.0  # rpm, where the design gives it

    @property
    def runs_on_shaft(self) -> bool:
        """Whether its needles have no inner ring, by its name or by a section too low for one."""
        is_low = self.kind == "roller" and self.outside_diameter - self.bore <= 2 * LOWEST_WITH_RING
        return is_low or lacks_inner_ring(self.name)

    @property
    def usual_speed(self) -> float:
        """The rpm up to which ordinary bearings of this kind and size are listed for oil."""
        return data("shafts")["speed"][self.kind] / ((self.bore + self.outside_diameter) / 2)


@cache
def bearings() -> dict[str, Bearing]:
    """The listed bearings by name, the smallest first."""
    found = []
    for table in data("bearings")["lists"].values():
        for name, bore, outside, width, dynamic, static, *more in table["rows"]:
            factors = dict(zip(("f0",) if table["kind"] == "ball" else ("e", "Y"), more, strict=False))
            sizes = float(bore), float(outside), float(width), round(1000.0 * dynamic, 3), round(1000.0 * static, 3)
            found.append(Bearing(name, table["kind"], *sizes, **factors, confirmed=confirmed(table)))
    return {each.name: each for each in sorted(found, key=lambda each: (each.outside_diameter, each.width))}


def find_bearing(typed: str) -> Bearing | None:
    """A listed bearing by its name, with or without the letters for its seals.

    >>> find_bearing("6205-2RS").bore, find_bearing("61805").name, find_bearing("hk 0810").kind
    (25.0, '6805', 'roller')
    """
    name = re.sub(r"[-./]?(2?RS[1HR]?|2?RZ|2?Z|ZZ|DDU|LLU)$", "", typed.upper().replace(" ", ""))
    return bearings().get(re.sub(r"^61(?=[89]\d\d$)", "6", name))


def _designation(typed: str, pattern: str) -> re.Match[str] | None:
    """Matches the designation to a pattern. A maker's name may stand before it."""
    words = typed.upper().split()
    starts = (place for place in range(len(words)) if all(each.isalpha() for each in words[:place]))
    return next(filter(None, (re.match(rf"({pattern})(?!\d)", "".join(words[place:])) for place in starts)), None)


def listed_variant(typed: str) -> Bearing | None:
    """The listed bearing whose number a designation has, whatever stands before and after it.

    >>> [listed_variant(each).name for each in ("SKF 61805-2RS1/C3", "6205 2Z", "30205 J2/Q")]
    ['6805', '6205', '30205']
    >>> listed_variant("30205 DF"), listed_variant("own")
    (None, None)
    """
    found = _designation(_seals_apart(typed), r"(?:HK)?\d{3,5}")
    return find_bearing(found[1]) if found and not _is_pair(typed) else None


def _is_pair(typed: str) -> bool:
    return bool(re.search("D[BF]|PAIR", typed.upper()))


def _seals_apart(typed: str) -> str:
    """Keeps the 2 of "6205 2RS" from joining the number."""
    return re.sub(r"[- ]2(?=[RZ])", "-", typed.upper())


def is_single_taper(typed: str) -> bool:
    """Whether a designation is that of one row of taper rollers, and not of a matched pair.

    >>> [is_single_taper(each) for each in ("SKF 30205 J2/Q", "31305 DF", "matched pair")]
    [True, False, False]
    """
    return kind_by_name(typed) == "taper" and not _is_pair(typed)


def lacks_inner_ring(typed: str) -> bool:
    """Whether a designation is that of needles which run on the shaft itself.

    >>> [lacks_inner_ring(each) for each in ("HK2526", "NK 20/16", "NKI 20/16", "NA4904")]
    [True, True, False, False]
    """
    return bool(_designation(typed, r"(HK|BK|SCE|TL?A|HMK|HF|K|RNAO?|NKS?)\d+"))


def kind_by_name(typed: str) -> str | None:
    """The kind that a usual designation stands for, where that is no deep-groove bearing.

    >>> [kind_by_name(each) for each in ("NU 205 ECP", "32006", "51105", "7205 BEP", "6205", "own bearing")]
    ['roller', 'taper', 'thrust', 'angular-contact', None, None]
    """
    return next((kind for kind, pattern in _DESIGNATIONS.items() if _designation(typed, pattern)), None)


def bore_by_name(typed: str) -> float | None:
    """The bore in mm that the last two digits of a usual designation stand for. One with an odd bore has none.

    >>> [bore_by_name(each) for each in ("SKF 6208-2Z/C3", "NU 205 ECP", "32008", "6000 2RS", "6203 C3")]
    [40.0, 25.0, 40.0, 10.0, 17.0]
    >>> {bore_by_name(each) for each in ("6203-5/8", "6203-2RS 5/8", "6202-2RS-16", "6202ZZ/16", "608", "own")}
    {None}

    A needle bearing may state its bore, and a tapered one, marked K, sits on a sleeve:

    >>> bore_by_name("NKI 35/20"), bore_by_name("UCP208"), bore_by_name("22208 EK")
    (35.0, 40.0, None)
    """
    if needles := _designation(typed, r"NKI?(\d+)/\d+"):
        return float(needles[2])
    found = _designation(_seals_apart(typed), rf"(?:{_SERIES})(\d\d)")
    if not found or re.search(r"[-/]\d|^[A-Z]{0,4}K(?!F)", found.string[found.end() :]):
        return None
    return {"00": 10.0, "01": 12.0, "02": 15.0, "03": 17.0}.get(found[2], 5.0 * int(found[2]))
