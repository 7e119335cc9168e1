"""The tables and the notes that a shop needs beside a gear's views."""

from collections.abc import Iterator
from math import pi, radians, tan

from ...inputs.member import WORM_WHEEL
from ...inputs.pair import WORM, Pair, grade_title
from ...inputs.parameters import parameters
from ...inputs.units import INCH
from ...model.figures import Figures, as_json
from ...model.gear import Gear, Mesh
from ...model.words import significant
from ...rating.methods import chosen_methods
from ..figures import figure, label, unit_of
from ..subject import Subject
from . import tolerances
from .features import blank_rows, chamfer
from .shaft import SHAFT_NOTE, integral_shaft, step_rows
from .sizes import Rows, Sizes, plain
from .thickness import backlash_limits, thickness_rows
from .treatment import contact_rows, treatment_rows

_OF_PAIR = (
    *("module", "transverse_module", "axial_module", "pressure_angle", "transverse_pressure_angle", "helix_angle"),
    *("spiral_angle", "lead_angle", "flank", "cutter_diameter", "crowning"),
)
_OF_MEMBER = (
    *("teeth", "starts", "hand", "shift", "lead", "pitch", "axial_pitch", "face_width", "pitch_diameter"),
    *("base_diameter", "form_diameter", "throat_radius", "root_diameter", "pitch_angle", "tip_angle", "root_angle"),
    *("inner_root_diameter", "addendum", "dedendum"),
)
_OF_A_WORM = ("starts", "hand", "lead", "axial_pitch", "pitch_diameter", "tip_diameter", "root_diameter", "length")


def _rows(figures: Figures, keys: tuple[str, ...], write: Sizes) -> Rows:
    def text(key: str) -> str:
        unit, value = unit_of(key), figures[key]
        if key.endswith("module"):
            return plain(value, 5) + (" mm" if write.inch else "")
        if unit == "°":
            return f"{plain(value, 4)}°"
        return write(value) if unit == "mm" else figure(key, value)

    shown = (key for key in keys if figures.get(key) or (key == "shift" and figures.get(key) == 0))
    return [(label(key).capitalize(), text(key)) for key in shown]


def _pitch_rows(subject: Subject, write: Sizes) -> Rows:
    """The pitch as it was given, or in inch work the module's. Its plane is named, or a shop takes it as transverse."""
    stated, gear = subject.stated_pair, subject.gear
    plane = "axial " if stated.sized_axially else "normal " if gear.hand and not gear.conical else ""
    if stated.circular_pitch:
        return [(f"{plane}circular pitch".capitalize(), write(stated.circular_pitch))]
    if pitch := stated.diametral_pitch or stated.axial_diametral_pitch:
        return [(f"{plane}diametral pitch".capitalize(), figure("", pitch))]
    module = subject.pair["axial_module" if stated.sized_axially else "module"]
    return [(f"{plane}diametral pitch".capitalize(), f"({significant(INCH / module, 6)})")] if write.inch else []


def _tool_rows(subject: Subject, write: Sizes) -> Rows:
    """The basic rack, or what stands for it in a family that has none."""
    teeth = subject.gear.teeth
    if rack := subject.gear.basic_rack:
        depths = rack.addendum, rack.dedendum, rack.tip_radius
        words = "ha {}, hf {}, ρf {}".format(*(plain(each / rack.unit) for each in depths))
        usual = depths == (1, 1.25, 0.38) and subject.gear.system.pressure_angle == 20
        rows = [("Basic rack, in modules", f"{words} (ISO 53 A)" if usual else words)]
        cutter = subject.gear.member.cutter_teeth
        return [*rows, ("Shaper cutter's teeth", str(cutter))] if cutter else rows
    if subject.gear.role == WORM_WHEEL:
        hob, (start, end) = teeth.hob, (z for _, _, z in teeth.rim[-2:])
        rows = [("Hob's tip diameter, radius", f"{write(2 * hob.tip_radius)}, R{write(hob.rounding)}")]
        # A stated chamfer is listed with the blank's other edges.
        return rows if subject.gear.body.chamfer else [*rows, ("Chamfer of tips", chamfer(end - start, write))]
    if subject.gear.conical:
        system = subject.stated_pair.system or parameters(Pair)["system"].default
        return [
            ("Proportions, tool radius", f"{system.capitalize()}, R{write(teeth.tool_radius * subject.gear.module)}")
        ]
    return []


def _gear_rows(subject: Subject, write: Sizes) -> Rows:
    stated = subject.stated_pair
    gear, pair = subject.gear, dict(subject.pair)
    pair.pop("module" if stated.sized_axially else "transverse_module" if not gear.hand else "", None)
    names = {"Module": "Outer transverse module" if gear.conical else "Normal module"} if gear.hand else {}
    names |= {"Pressure angle": "Normal pressure angle"} if gear.hand else {}
    shared = [(names.get(words, words), text) for words, text in _rows(pair, _OF_PAIR, write)]
    sizes = subject.dimensions
    own = _rows(sizes, _OF_MEMBER, write)
    if gear.hand and "base_diameter" in sizes and pair.get("helix_angle"):  # by which a hobber or a shaper is set
        own.append(("Lead", write(pi * sizes["pitch_diameter"] / tan(radians(pair["helix_angle"])))))
    if gear.slides and gear.hand:
        own = [("Transverse pitch" if words == "Pitch" else words, text) for words, text in own]
    if stated.transverse_module and stated.transverse_pressure_angle:  # or a shop would take it in normal modules
        own = [("Transverse shift" if words == "Shift" else words, text) for words, text in own]
    kind = subject.gear.noun.format(pair["type"].replace("-", " "))
    if subject.dimensions.get("internal"):
        kind = f"{kind}, internal"
    return [
        ("Type", kind),
        *_pitch_rows(subject, write),
        *shared,
        *own,
        *_tool_rows(subject, write),
    ]


def _accuracy_rows(subject: Subject, write: Sizes) -> Rows:
    """A worm drive's rating takes no grade, so it has a row for one only if one was given."""
    pair, found = subject.stated_pair, tolerances.accuracy_of(subject)
    grade, flanks = pair.grade or (None if pair.type in WORM else parameters(Pair)["grade"].default), found.flanks
    rows = [("Grade", grade_title(grade, pair.type))] if grade else []
    if found.is_covered:
        how = "Tolerances of" if found.is_the_grade else "Nearest class"
    else:
        how = "Tolerances borrowed from"
    rows.append((how, f"ISO 1328-1:{found.edition}, class {found.iso_class}"))
    limits = {"Single pitch, fp": flanks.single_pitch, "Total pitch, Fp": flanks.total_pitch}
    if subject.gear.threaded:
        limits = {"Axial pitch, fp": flanks.single_pitch}
    elif subject.gear.slides:
        teeth = next(
            (mate.dimensions.teeth for mate in subject.solution.train.mates(subject.name)), tolerances.LONE_RACK
        )
        limits = {"Single pitch, fp": flanks.single_pitch, f"Over any {teeth} pitches, Fp": flanks.total_pitch}
    limits |= {"Profile, Fα": flanks.profile}
    if not (subject.gear.conical or pair.type in WORM):
        limits |= {"Helix, Fβ": flanks.helix}
    if found.is_covered and any(each.reads_slope_tolerances for each in chosen_methods(subject.solution.design.rating)):
        limits |= {"Profile form, ffα": flanks.profile_form, "Helix slope, fHβ": flanks.helix_slope}
    limits |= {"Pitch line to A, Fr" if subject.gear.slides else "Runout, Fr": flanks.runout}
    rows += [(words, write.fine(limit)) for words, limit in limits.items()]
    if subject.gear.is_own_shaft and not subject.gear.threaded:  # whose view has no room for frames at its faces
        runout = tolerances.face_runout(subject, subject.dimensions["root_diameter"])
        rows.append((f"Runout of {'mounting face' if subject.gear.conical else 'faces'}", write.fine(1000 * runout)))
    return rows + (contact_rows(subject) if pair.type in WORM else [])


def _mesh_rows(subject: Subject, mesh: Mesh, mate: Gear, write: Sizes) -> Rows:
    sizes, figures, backlash = as_json(mate.dimensions), as_json(mesh.figures()), backlash_limits(subject, mate)
    count = f"{sizes['starts']}-start" if mate.threaded else f"{sizes['teeth']} teeth"
    words = [mate.name, count]
    if mate.hand:
        words.append(f"{sizes['hand']} hand")
    if sizes.get("internal"):
        words.append("internal")
    rows = [("Mate", ", ".join(words))]
    if distance := figures.get("center_distance"):
        either = tolerances.distance_tolerance(subject, distance, backlash[0])
        name = "Pinion's axis to rack's back" if subject.gear.slides or mate.slides else "Center distance"
        rows.append((name, f"{write(distance)} {write.deviations(-either, either)}"))
    rows += _rows(figures, ("shaft_angle", "cone_distance"), write)
    return [*rows, ("Normal backlash", write.between(*backlash) if backlash[1] else write(0))]


def _mesh_tables(subject: Subject, write: Sizes) -> Iterator[tuple[str, Rows]]:
    train = subject.solution.train
    meshes = train.meshes_of(subject.name)
    for number, (mesh, mate) in enumerate(zip(meshes, train.mates(subject.name), strict=True), 1):
        yield f"Mesh {number}" if len(meshes) > 1 else "Mesh", _mesh_rows(subject, mesh, mate, write)
        if mate.threaded:
            rows = _rows(as_json(mate.dimensions), _OF_A_WORM, write)
            yield "Its worm", [(f"Worm's {words.lower()}", text) for words, text in rows]


def data_block(subject: Subject) -> dict[str, Rows]:
    """Every table of a gear's sheet, by its title."""
    write, shaft = Sizes(subject.units), integral_shaft(subject)
    tables = {
        "Gear data": _gear_rows(subject, write),
        "Accuracy": _accuracy_rows(subject, write),
        "Tooth thickness": thickness_rows(subject),
        "Material": treatment_rows(subject),
        **dict(_mesh_tables(subject, write)),
        "Blank": blank_rows(subject),
        "Shaft": step_rows(shaft, write, shaft.start) if shaft else [],
    }
    return {title: rows for title, rows in tables.items() if rows}


def notes(subject: Subject) -> list[str]:
    gear, lines = subject.gear, list[str]()
    if not gear.system.backlash:
        lines.append("The design has no backlash, so the tooth thickness has no limits here: agree on them.")
    if gear.slides:
        lines.append("Both ends lie at mid-gap." + (" The teeth are drawn at mid-face." if gear.hand else ""))
    if subject.stated_pair.type == "herringbone":
        lines.append(f"The hand is that of the {'near' if gear.slides else 'left'} half, as drawn.")
    if partner := gear.partner:
        lines.append(f"This is one piece with the {partner.gear.name}, whose teeth have a sheet of their own.")
    if gear.body.marks:
        lines.append(
            "The two marked teeth line up at their mid-faces, alike on every piece, or the set will not go together."
        )
    if shaft := integral_shaft(subject):
        lines.append(SHAFT_NOTE)
        roots = subject.dimensions["root_diameter"]
        if not gear.conical and any(step.diameter > roots for step in shaft.steps if step.member != gear.name):
            lines.append("The shaft stands above the roots. Agree on how the cutter runs out: a hob may cut into it.")
    return lines
