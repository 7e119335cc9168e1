"""Each part as a buyer would search for it."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

from ..families.body import fastenings
from ..inputs.pair import MODULE_KEYS, Pair, StubPitch, grade_title
from ..model.figures import Degrees, Kilograms, Mm, table
from ..model.gear import Gear
from ..model.piece import Piece
from ..model.train import Stage, file_stem
from ..model.words import Words, bare, joined, mm
from .solution import Solution


@table
class PartFigures:
    """One row of the order sheet. None stands where a column does not apply."""

    part: str
    description: str
    type: str
    module: Mm | None
    teeth: int | None
    starts: int | None
    mate: str | None
    pressure_angle: Degrees | None
    helix_angle: Degrees | None
    hand: str | None
    shift: float | None
    face_width: Mm | None
    length: Mm | None
    outside_diameter: Mm | None
    hub_shape: str | None
    hub_diameter: Mm | None
    hub_length: Mm | None
    bore: Mm | None
    fit: str | None
    fastening: str | None
    keyway: str | None
    set_screws: str | None
    material: str | None
    grade: str | None
    mass: Kilograms | None  # of one
    quantity: int


def _kind(pair: Pair, stage: Stage, gear: Gear) -> str:
    kind = str(pair.type).replace("-", " ")
    if gear.conical and stage.ratio == 1 and pair.shaft_angle in (None, 90):
        kind = kind.replace("bevel", "miter")
    return gear.noun.format(kind)


def _hub_shape(gear: Gear, root_diameter: float | None) -> str | None:
    """The catalogs' letters: A has no hub, B has one, and K's is larger than the root circle."""
    if gear.seat is None:
        return None
    return "A" if not gear.body.hub_length else "K" if gear.body.hub_diameter > (root_diameter or 0) else "B"


def _description(pair: Pair, part: PartFigures) -> str:
    """The words for a supplier's search box. The teeth are sized in the design's system, the one to buy in."""
    key = next(key for key in MODULE_KEYS if getattr(pair, key))
    size, normal = getattr(pair, key), "{pressure_angle:g}° pressure angle" if part.pressure_angle != 20 else ""
    transverse, bore = pair.transverse_pressure_angle, part.bore or 0
    phrases = {
        "type": "{type}",
        "module": f"{key.replace('_', ' ')} {size if isinstance(size, StubPitch) else format(size, 'g')}",
        "teeth": "{teeth} teeth",
        "starts": "{starts}-start",
        "mate": Words("for ", part.mate or ""),
        "pressure_angle": f"{transverse:g}° transverse pressure angle" if transverse else normal,
        "helix_angle": "{helix_angle:g}° helix",
        "hand": "{hand} hand",
        "shift": "shift {shift:.4g}",
        "face_width": Words(mm(part.face_width or 0), " face"),
        "length": Words(mm(part.length or 0, ".5g"), " long"),
        "hub_shape": "shape {hub_shape}",
        "bore": Words(bare(bore), f" {part.fit} bore") if part.fit else Words(mm(bore, "g"), " bore"),
        "fastening": "{fastening}",
        "material": "{material}",
    }
    known = (text for key, text in phrases.items() if vars(part)[key] is not None)
    return joined((text if isinstance(text, Words) else text.format(**vars(part)) for text in known), ", ")


def _part(solution: Solution, gear: Gear) -> PartFigures:
    pair = solution.design.pair_of(gear.name)
    train = solution.train
    sizes = gear.dimensions
    body = gear.body
    stage = train.stage_of(gear.name)
    table = stage.name or "pair"
    if stage.meshes:  # a planet's second step may have a module of its own
        pair = train.design_of(train.meshes_of(gear.name)[0]).pair
    grade, screws = pair.grade or solution.notes.defaults.get(f"{table}.grade"), len(body.set_screw_angles)
    kinds = fastenings(gear.member) if body.bore else []
    part = PartFigures(
        part=file_stem(gear.name),
        description="",
        type=_kind(pair, stage, gear),
        module=gear.module,
        teeth=sizes.teeth,
        starts=sizes.starts,
        mate=next((mate.as_mate for mate in train.mates(gear.name)), None),
        pressure_angle=gear.system.pressure_angle,
        helix_angle=pair.helix_angle or pair.spiral_angle or solution.notes.defaults.get(f"{table}.spiral_angle"),
        hand=sizes.hand,
        shift=sizes.shift or None,
        face_width=sizes.face_width,
        length=sizes.length,
        outside_diameter=None if gear.slides else gear.outside_diameter,
        hub_shape=_hub_shape(gear, sizes.root_diameter),
        hub_diameter=body.hub_diameter or None,
        hub_length=body.hub_length or None,
        bore=None if body.thread else body.bore or None,
        fit=gear.member.bore.fit if gear.member.bore else None,
        fastening=f"thread {body.thread}" if body.thread else " and ".join(kinds) or None,
        keyway=f"{body.keyway_width:g} x {body.keyway_depth:g}" if body.keyway_width else None,
        set_screws=f"{screws} x M{body.set_screw_size:g}" if screws else None,
        material=gear.material.name,
        grade=grade_title(grade, pair.type) if grade else None,
        mass=gear.mass,
        quantity=len(train.copies(gear.name)),
    )
    description, shaft = _description(pair, part), train.shaft_of(gear.name)
    if shaft and shaft.integral == gear.name:
        description = Words(
            description, f", in one piece with {shaft.name}, ", mm(shaft.end - shaft.start, ".5g"), " long"
        )
    if gear.partner and not gear.is_second_step:
        other = _part(solution, train.gears[gear.partner.gear.name])
        description = joined([description, other.description], "; on one body with ")
        return replace(part, description=description, mass=gear.mass + (other.mass or 0))
    return replace(part, description=description)


def _hardware_rows(solution: Solution) -> Iterator[PartFigures]:
    """Yields a row for each kind of piece, but for shafts and sleeves whose sizes are only assumed."""
    load, train = solution.design.load, solution.train
    is_fastened = any(
        gear.body.keyway_width or (gear.body.set_screw_angles and train.stages[0].name) for gear in train.gears.values()
    )
    if not (is_fastened or train.shafts or train.carriers or solution.pieces or (load and load.screw_diameter)):
        return
    from .hardware import hardware  # which other designs need not load

    alike: dict[tuple[str, str, str | None], list[Piece]] = {}
    for piece in (piece for piece in hardware(solution) if piece.ordered):
        alike.setdefault((piece.stem, piece.description, piece.material), []).append(piece)
    for piece, *others in alike.values():
        description = joined([piece.kind, piece.description, piece.material or ""], ", ")
        known: dict[str, Any] = {"part": piece.stem if piece.made or piece.part_name else piece.name}
        known |= {"description": description, "type": piece.kind, "material": piece.material, "mass": piece.mass}
        known["quantity"] = 1 + len(others)
        blank: dict[str, Any] = dict.fromkeys(field.name for field in fields(PartFigures))
        yield PartFigures(**blank | known)


def order_sheet(solution: Solution) -> list[PartFigures]:
    """Returns a row for each gear, and then for the other pieces of the assembly."""
    return [
        *(_part(solution, gear) for gear in solution.train.gears.values() if not gear.is_second_step),
        *_hardware_rows(solution),
    ]
