"""How a shaft fits its bore: ISO 286 limits, clearances and clashes."""

from math import inf, radians, sin
from typing import Any

from ..dimensions.shaft import Shaft
from ..families.materials import part_material
from ..families.rounding import up
from ..families.shafts import with_shaft
from ..inputs.errors import DesignError
from ..inputs.member import Diameter
from ..model.gear import Gear
from ..model.notes import Finding, Notebook
from ..model.results import FitFigures
from ..model.words import Amount, Words, mm, typed
from ..standards.fits import deviations, is_class
from ..standards.tables import BeyondTable

Limits = tuple[float, float]
TIGHT = 0.012  # mm, more than the k and m of a shaft's seat begin with
ROCKING = 0.04  # mm of least clearance, beyond the sliding fits; our own limit
SLACK, SLACK_SHARE = 0.1, 0.005  # mm, and of the bore: a nominal gap over both is no fit


def _limits(gear: Gear, notes: Notebook, key: str) -> Limits | None:
    """The least and greatest size of the member's `bore` or `shaft`, if it has a class."""
    size: Diameter | None = getattr(gear.member, key)
    if size is None or size.fit is None:
        return None
    if not is_class(size.fit, hole=key == "bore"):
        letters, example = ("capitals", "H7") if key == "bore" else ("small letters", "g6")
        message = f'"{size.fit}" is no ISO 286 class for a {key}. Write it in {letters} with its grade'
        raise DesignError(f"{gear.name}.{key}", f'{message}, like "{size.nominal:g} {example}".')
    try:
        lower, upper = deviations(size.nominal, size.fit)
    except BeyondTable as beyond:
        message = f"The limits of the {size} {key} are not known: {beyond}. Look them up, or use another class."
        notes.warning("fit-unknown", gear.name, message)
        return None
    return round(size.nominal + lower / 1000, 7), round(size.nominal + upper / 1000, 7)


def _check_sizes(gear: Gear, notes: Notebook, shaft: Shaft) -> None:
    bore, what = shaft.body.bore, "screw" if shaft.thread else "shaft"
    filling = "nut thread" if shaft.thread and shaft.diameter > shaft.thread.diameter else what
    code = f"{what}-does-not-fit"
    sizes = Words("bore is ", mm(bore, "g"), f" and the {filling} is ", mm(shaft.diameter, "g"))
    if shaft.clash_depth:
        stated = shaft.pressable
        remedy = Words("Use a bore of ", mm(shaft.diameter, "g")) if stated else "Use a larger gear or hub"
        remedy = Words(remedy, ', or screw_mount = "seated".' if shaft.thread else ", or a smaller shaft.")
        whose = f"{gear.name}'s {'' if stated else 'largest '}"
        brief = Words("the ", whose, sizes)
        cause = Words("The ", whose, sizes, ": they clash ", mm(shaft.clash_depth), " deep.")
        notes.add(Finding(code, "error", gear.name, cause, remedy, brief=brief))
    elif shaft.loose:
        message = Words(f"The {gear.name}'s ", sizes, ", which leaves a gap of ", mm(shaft.room / 2), " all round.")
        notes.error(code, gear.name, message, 'Use one size for both, or fastening = "bushing".')
    elif shaft.sleeve and not shaft.body.seats and shaft.room <= 0:
        message = Words(f"The {gear.name}'s ", sizes, f", which leaves no room for the {shaft.sleeve}.")
        notes.error(code, gear.name, message, f"Give the {shaft.sleeve}'s outside diameter as the bore.")


def _check_flat(gear: Gear, notes: Notebook, shaft: Shaft, least: float) -> None:
    """A flat drives only with the part of its depth that the shaft, at its `least` size, reaches."""
    body = shaft.body
    if not body.flat or shaft.sleeve or shaft.key or body.set_screw_angles or shaft.loose:
        return
    flat, what = body.across_flats, "screw" if shaft.thread else "shaft"
    sizes = Words("bore is ", mm(body.bore, "g"), f" and the {what} {'is' if least == shaft.diameter else 'may be'} ")
    sizes = Words(f"The {gear.name}'s ", sizes, mm(least, "g"))
    if least <= flat:
        message = Words(sizes, ", which turns freely behind a flat at ", mm(flat, "g"), ".")
        notes.error(f"{what}-does-not-fit", gear.name, message, "Use one size for both, or a deeper flat.")
    elif least < (flat + body.bore) / 2:
        notes.leave_unchecked("fastening", gear.name, Words(sizes, ". The flat is rated as if they fitted closely."))


def _slack(gear: Gear) -> float:
    return max(SLACK, SLACK_SHARE * gear.body.bore)


def _check_runout(gear: Gear, notes: Notebook, clearances: Limits, nominal: float) -> None:
    """Checks the runout: a gear half the clearance off center closes the backlash by clearance × sin α once a turn."""
    least, clearance = clearances
    closing = clearance * sin(radians(gear.system.pressure_angle))
    slack, same_size = nominal > _slack(gear), "Use one size for both, such as H7 and g6."
    if gear.system.backlash and round(gear.system.backlash, 3) < round(closing, 3):
        message = Words(
            "A clearance of up to ", mm(clearance, ".3f"), " lets the gear run out and take ", mm(closing, ".3f")
        )
        remedy = same_size if slack else Words("Use a closer fit, or backlash = ", typed(up(closing), sense=1), ".")
        certain = closing * max(nominal, least) / clearance > gear.system.backlash
        note = notes.error if certain else notes.warning
        note("loose-fit", gear.name, Words(message, " of the ", mm(gear.system.backlash, ".3f"), " backlash."), remedy)
    elif slack:
        cause = Words("The bore is ", mm(nominal, ".3g"), " larger than its shaft, so the gear runs out and rocks.")
        notes.warning("loose-fit", gear.name, cause, same_size)


def _clearances(gear: Gear, notes: Notebook, bore: Limits, shaft: Limits) -> dict[str, Any]:
    least, greatest = round(bore[0] - shaft[1], 7), round(bore[1] - shaft[0], 7)
    kind = "clearance" if least >= 0 else "interference" if greatest <= 0 else "transition"
    how = {"clearance": "slides on", "transition": "may need a tap or a press", "interference": "needs a press or heat"}
    member = gear.member
    message = f"{member.bore} on {member.shaft} is {'an' if kind == 'interference' else 'a'} {kind} fit"
    figures = Words("the clearance is ", Amount(1000 * least, "µm", "g", 1000 * greatest, "to"))
    notes.note("fit", gear.name, Words(f"{message}: ", figures, f". The gear {how[kind]}."))
    return {"type": kind, "least_clearance": least, "greatest_clearance": greatest}


def check_fit(gear: Gear, notes: Notebook) -> FitFigures | None:
    """Notes the findings, and returns the figures where a class is given."""
    for key in ("shaft_material", "key_material"):
        if getattr(gear.member, key):
            part_material(gear, key, notes)  # a misspelled one is refused even where nothing is rated
    if (shaft := gear.shaft) is None:
        return None
    if shaft.key:
        part_material(gear, "key_material", notes)  # the order sheet names it, so its default is listed
    limits = {key: found for key in ("bore", "shaft") if (found := _limits(gear, notes, key))}
    _check_sizes(gear, notes, shaft)
    _check_flat(gear, notes, shaft, limits["shaft"][0] if "shaft" in limits else shaft.diameter)
    figures: dict[str, Any] = {}
    for key, (least, greatest) in limits.items():
        figures[key] = str(getattr(gear.member, key))
        figures |= {f"least_{key}_diameter": least, f"greatest_{key}_diameter": greatest}
    if not (shaft.sleeve or shaft.loose or shaft.clash_depth):
        if len(limits) == 2:
            figures |= _clearances(gear, notes, limits["bore"], limits["shaft"])
        bore, pin = (
            limits.get(key, (size, size)) for key, size in (("bore", gear.body.bore), ("shaft", shaft.diameter))
        )
        _check_runout(gear, notes, (bore[0] - pin[1], bore[1] - pin[0]), shaft.room)
    return FitFigures(**figures) if figures else None


def note_press_fit(gear: Gear, fit: FitFigures | None, notes: Notebook) -> None:
    """Names a shaft that is sure to be larger than its bore. A size without a class counts as exact."""
    if (shaft := gear.shaft) is None or shaft.sleeve or shaft.clash_depth:
        return
    least, most = (fit.least_shaft_diameter, fit.greatest_bore_diameter) if fit else (None, None)
    is_tight = gear.member.shaft and (least or shaft.diameter) > (most or gear.body.bore) + TIGHT
    if is_tight or (fit and fit.type == "interference") or (most or inf) < shaft.diameter - TIGHT:
        notes.leave_unchecked(
            "press-fit", gear.name, "The stress that the interference puts into the hub is not rated."
        )


def note_loose_hub(gear: Gear, fit: FitFigures | None, notes: Notebook) -> None:
    if not (fit and gear.shaft and gear.shaft.key):
        return
    least = (fit.least_bore_diameter or gear.body.bore) - (fit.greatest_shaft_diameter or gear.shaft.diameter)
    if least > ROCKING:
        reason = Words("With a clearance of at least ", mm(least, ".2g"), " the hub rocks on its key, and frets.")
        notes.leave_unchecked("fastening", gear.name, reason)


def check_running_fit(gear: Gear, notes: Notebook) -> None:
    """Checks a planet that turns right on its pin, which `shaft` describes."""
    shaft = with_shaft(gear, None, Notebook(), bore_given=True).shaft
    if shaft is None:
        return
    _check_sizes(gear, notes, shaft)
    try:
        bore, pin = (_limits(gear, notes, key) for key in ("bore", "shaft"))
    except DesignError as error:  # such a planet is still built, since its classes set no size
        notes.warning("fit-unknown", gear.name, error.problems[0].message)
        return
    least, greatest = bore[0] if bore else gear.body.bore, pin[1] if pin else shaft.diameter
    if (bore or pin) and not (shaft.sleeve or shaft.clash_depth) and least < greatest:
        cause = f"{gear.member.bore} on {gear.member.shaft} may be a press fit, and the {gear.name} has to turn."
        notes.error("shaft-does-not-fit", gear.name, cause, "Use a running fit, such as H7 on f7.")


def check_play(gear: Gear, notes: Notebook) -> None:
    """Checks a metal planet that turns right on its pin for a bore that is far too large."""
    shaft = with_shaft(gear, None, Notebook(), bore_given=True).shaft
    if shaft and not (shaft.sleeve or shaft.loose or gear.material.plastic) and shaft.room > _slack(gear):
        cause = Words("The bore is ", mm(shaft.room, ".3g"), " larger than its pin, so the planet rocks and hammers.")
        notes.warning("loose-fit", gear.name, cause, "Use one size for both, such as H7 and f7.")
