"""The dimensioned drawings."""

import re
import xml.etree.ElementTree as ET
from dataclasses import replace
from functools import reduce
from math import cos, pi, radians, sin, tan
from operator import xor

import ezdxf
import numpy as np
import pytest
import shapely
from shapely import Polygon

import gearcad
from gearcad.analysis.hardware import hardware
from gearcad.export.drawing import Text, exploded
from gearcad.export.dxf import dxf_bytes
from gearcad.export.pdf import pdf_bytes
from gearcad.export.sections import Shape, loops_of
from gearcad.report.drawing.data_block import data_block, notes
from gearcad.report.drawing.page import Table
from gearcad.report.drawing.section import Section
from gearcad.report.drawing.sheet import sheet
from gearcad.report.drawing.sheets import sheets
from gearcad.report.drawing.turned import TurnedGear
from tests.report.gallery import GALLERY, HUBBED, collisions, sheets_of, words_in
from tests.report.pairs import pair, subjects
from tests.structure.test_layers import loaded_by

AXIAL = np.array([[0.0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]])  # lays the axis along x, with the keyway up

ALPHA = radians(20)


def texts(drawing):
    return [item.words for item in exploded(drawing.items) if isinstance(item, Text)]


def in_inches(subject):
    return replace(subject, units="inch")


def block(subject):
    return {words: value for rows in data_block(subject).values() for words, value in rows}


def limits(subject, start):
    (text,) = (value for words, value in block(subject).items() if words.startswith(start))
    return [float(number) for number in text.split(" to ")]


def read_back(drawing, tmp_path):
    (tmp_path / "sheet.dxf").write_bytes(dxf_bytes(drawing))
    document = ezdxf.readfile(tmp_path / "sheet.dxf")
    assert document.units == ezdxf.units.MM
    assert not document.audit().has_errors
    return document.modelspace()


def measured(dimension):
    return abs((dimension.dxf.defpoint3 - dimension.dxf.defpoint2)[round(dimension.dxf.angle / 90)])


def test_a_hubbed_gear_is_fully_dimensioned_at_true_size(tmp_path):
    drawing = sheet(subjects(pair("spur", pinion=HUBBED))[0])
    assert drawing.scale != 1
    space = read_back(drawing, tmp_path)
    stated = {dimension.dxf.text: measured(dimension) for dimension in space.query("DIMENSION")}
    sizes = {"Ø44 +0/−0.1": 44, "(Ø40)": 40, "Ø28": 28, "Ø12 H7": 12, "10": 10, "22": 22}
    sizes |= {"4 ±0.015": 4, "13.8 +0.1/−0": 13.8}  # JS9
    assert stated == pytest.approx(sizes)
    assert sorted(circle.dxf.radius for circle in space.query("CIRCLE")) == pytest.approx([14, 20])
    words = " ".join(text.dxf.text for text in space.query("TEXT"))
    assert "12.000 to 12.018" in words
    assert "2 × M4" in words


@pytest.mark.parametrize(("kind", "units"), [("hardened", "inch"), ("drilled rack", "si"), ("hubbed bevel", "si")])
def test_every_dimension_measures_what_it_says(kind, units, tmp_path):
    unit = 25.4 if units == "inch" else 1
    for drawing in sheets_of(GALLERY[kind], units).values():
        dimensions = read_back(drawing, tmp_path).query("DIMENSION")
        assert len(dimensions) >= 3
        for dimension in dimensions:
            stated = float(re.search(r"[\d.]+", dimension.dxf.text)[0])
            assert stated * unit == pytest.approx(measured(dimension), abs=0.0013 if units == "inch" else 0.0006)


@pytest.mark.slow
@pytest.mark.parametrize("units", ["si", "inch"])
@pytest.mark.parametrize("kind", GALLERY)
def test_no_text_touches_a_line_or_another_text(kind, units, tmp_path):
    drawn = sheets_of(GALLERY[kind], units)
    (tmp_path / "sheets.pdf").write_bytes(pdf_bytes(drawn, kind))
    for drawing, words in zip(drawn.values(), words_in(tmp_path / "sheets.pdf"), strict=True):
        assert len(words) > 60
        assert collisions(drawing, words) == []


def test_text_that_leaves_its_cell_is_found(tmp_path):
    drawing = sheet(subjects(pair("spur"))[0])
    items = [
        replace(each, size=9) if getattr(each, "words", "") == "Chordal height" else each for each in drawing.items
    ]
    (tmp_path / "sheet.pdf").write_bytes(pdf_bytes({"pinion": replace(drawing, items=items)}, ""))
    assert "height" in collisions(drawing, words_in(tmp_path / "sheet.pdf")[0])


@pytest.mark.parametrize(
    "words", ["W" * 300, "歯車" * 40, "quenched and tempered; flanks and roots induction hardened"]
)
def test_long_words_stay_in_their_cell(words):
    table = Table("Material", [("Heat treatment", words), ("Hardness", "58 HRC")], 68)
    corners = np.array([item.corners for item in table.items(0, 0) if isinstance(item, Text)][2:-2])
    assert len(corners) > 1
    assert table.split < corners[..., 0].min() and corners[..., 0].max() < 68
    assert -table.height + 4 < corners[..., 1].min() and corners[..., 1].max() < -4


def test_the_section_hatches_the_blank_and_hides_what_is_behind_it():
    section = TurnedGear(subjects(pair("spur", pinion={"bore": 12, "hub": HUBBED["hub"]}))[0]).section
    assert sum(Polygon(loop).area for loop in section.blank) == pytest.approx(2 * (11.5 * 10 + 8 * 12), rel=3e-3)
    assert sum(Polygon(loop).area for loop in section.teeth) == pytest.approx(2 * 4.5 * 10, rel=3e-3)
    assert sorted(z for (z, low), (_, high) in section.edges_behind if low < 0 < high) == [0, 22]


def area_of(loops):
    return reduce(xor, (shapely.make_valid(Polygon(loop)) for loop in loops))


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["hardened", "herringbone", "printed", "nut", "hubbed bevel", "bored worm", "bolted ring", "chamfered"]
)
def test_the_section_from_the_edges_is_that_of_the_mesh(kind):
    for subject in subjects(GALLERY[kind]):
        section, cut = TurnedGear(subject).section, area_of(loops_of(subject.shape.cut(AXIAL)))
        blank, teeth = area_of(section.blank), area_of(section.teeth)
        assert (blank - cut.buffer(0.03)).area < 1e-6
        assert (cut - (blank | teeth).buffer(0.05)).area < 1e-6
        assert (blank & teeth).area < 1e-6


def test_a_ring_is_measured_between_pins_and_drawn_hollow():
    ring = subjects(pair("ring", pair={"type": "spur", "helix_angle": None}))[1]
    assert limits(ring, "Between Ø3.5 pins")[1] < ring.dimensions["tip_diameter"]
    assert np.abs(TurnedGear(ring).section.corners[:, 1]).min() == pytest.approx(58, abs=0.4)


def test_a_racks_distance_is_named_as_it_is_measured():
    rows = block(subjects(pair("rack", pair={"type": "spur", "helix_angle": None}))[1])
    assert rows["Pinion's axis to rack's back"].startswith("33 ±")  # 20 + 15 − 2
    assert "Center distance" not in rows


def over_pins(teeth, module, thinning, pin):
    """The handbooks' size over pins, for an even count of standard teeth, thinned on the pitch line."""
    base = teeth * module * cos(ALPHA)
    wanted = tan(ALPHA) - ALPHA + pin / base - pi / (2 * teeth) - thinning / (teeth * module)
    angles = np.linspace(0.1, 0.8, 20001)
    return base / cos(np.interp(wanted, np.tan(angles) - angles, angles)) + pin


def test_a_din_3967_series_sets_the_limits_the_solid_and_the_backlash():
    """For cd25 the standard has −54 and 30 µm up to a diameter of 50, and −70 and 40 µm up to 125."""
    pinion, wheel = subjects(pair("spur", pair={"thickness_tolerance": "25 cd"}))
    assert block(pinion)["DIN 3967 cd25"] == "−0.054/−0.084"
    assert limits(wheel, "Over Ø3.5 pins") == pytest.approx([over_pins(30, 2, t, 3.5) for t in (0.11, 0.07)], abs=6e-4)
    assert limits(wheel, "Normal backlash") == pytest.approx(np.array([0.124, 0.194]) * cos(ALPHA), abs=6e-4)
    assert wheel.pair["backlash"] == pytest.approx(0.159 * cos(ALPHA))
    assert wheel.dimensions["span"] == pytest.approx(np.mean(limits(wheel, "Span")), abs=6e-4)


def test_a_backlash_outside_the_series_is_warned_of():
    def codes(**keys):
        return {
            finding.code
            for finding in gearcad.check(pair("spur", pair={"thickness_tolerance": "cd25"} | keys)).findings
        }

    assert "thickness-off-limits" in codes(backlash=0.3)
    assert "thickness-off-limits" not in codes(backlash=0.145) | codes()


def test_an_inch_gear_is_measured_over_a_gear_wire():
    keys = {"module": None, "diametral_pitch": 16, "backlash": "0.004 in"}
    pinion = in_inches(subjects(pair("spur", pair=keys, pinion={"bore": "0.5 in"}))[0])
    expected = [over_pins(20, 1 / 16, share / cos(ALPHA), 0.108) for share in (0.003, 0.001)]
    assert limits(pinion, "Over Ø0.1080 pins") == pytest.approx(expected, abs=6e-5)
    assert block(pinion)["Pitch diameter"] == "1.2500"
    assert {"Ø0.5000 +0.0007/−0", "Ø1.3750 +0/−0.003"} <= set(texts(sheet(pinion)))


def test_the_flank_tolerances_are_those_of_the_published_example():
    """The pinion of ISO/TR 6336-30's first example has a single pitch tolerance of 8.5 µm in class 5."""
    keys = {"module": 8, "helix_angle": 15.8, "face_width": 100, "grade": "ISO 5"}
    rows = block(subjects(pair("helical", pair=keys, pinion={"teeth": 17}, wheel={"teeth": 103}))[0])
    assert (rows["Tolerances of"], rows["Single pitch, fp"]) == ("ISO 1328-1:2013, class 5", "8.5 µm")


@pytest.mark.parametrize(("kind", "label"), [("spur", "Nearest class"), ("bevel", "Tolerances borrowed from")])
def test_a_class_that_only_stands_for_the_grade_is_named_so(kind, label):
    assert block(subjects(pair(kind))[0])[label] == "ISO 1328-1:2013, class 8"


def test_what_the_rating_assumed_is_on_the_sheet():
    hard = {"material": "SCM415 carburized", "surface_hardness": "60 HRC", "core_hardness": 300}
    pinion, wheel = subjects(pair("spur", pair={"module": 4}, pinion=hard, service={"roughness_ra": [0.4, 1.6]}))
    wanted = {"Heat treatment": "carburized, hardened and tempered", "Hardness": "60 to 64 HRC, core at least 300 HB"}
    assert (wanted | {"Flank roughness": "Ra 0.4 µm"}).items() <= block(pinion).items()
    assert block(pinion)["Case depth, finished"].startswith("0.7 to ")  # the table's depth B at module 4
    assert block(in_inches(wheel))["Flank roughness"] == "Ra 63 µin"
    assert "Case depth, finished" not in block(wheel)


def test_what_a_methods_options_assumed_is_on_the_sheet():
    iso = {"method": "iso6336", "material_quality": "ME", "edition": "2006"}
    rows = block(subjects(pair("helical", rating=iso, pair={"grade": "ISO 6"}))[0])
    assert (rows["Quality, ISO 6336-5"], rows["Root roughness"]) == ("ME", "Rz 20 µm")
    assert rows["Tolerances of"] == "ISO 1328-1:1995, class 6" and "Helix slope, fHβ" in rows
    rows = block(subjects(pair("spur", rating={"method": "agma", "steel_grade": [1, 2], "crowned": True}))[1])
    assert (rows["Quality"], rows["Flanks"]) == ("AGMA grade 2", "crowned or lead-corrected")


def test_chamfers_flats_and_holes_are_drawn_and_dimensioned():
    pinion, wheel = sheets_of(GALLERY["chamfered"]).values()
    assert {"0.8 × 45°, tips, both ends", "1 × 45°, hub", "0.5 × 45°, bore, both ends"} <= set(texts(pinion))
    assert {"6 × Ø6.6 on Ø60", "16 +0.05/−0"} <= set(texts(wheel))
    assert sum(getattr(item, "radius", 0) == pytest.approx(3.3 * wheel.scale) for item in wheel.items) == 6
    teeth = TurnedGear(subjects(GALLERY["chamfered"])[0]).section.teeth[0]
    assert Polygon(teeth).area == pytest.approx(4.5 * 10 - 0.8**2, rel=1e-3)
    length = 30 * 2 * pi / cos(radians(20))
    wanted = {"3 × Ø6", f"{length / 6:.3f}", f"{length / 3:.3f}", "7.75"}
    assert wanted <= set(texts(sheets_of(GALLERY["drilled rack"])["rack"]))


def test_a_worm_wheels_sheet_gives_its_worm():
    rows = block(subjects(pair("worm"))[1])
    wanted = {"Worm's starts": "2", "Worm's pitch diameter": "26", "Worm's tip diameter": "30", "Flank": "ZN"}
    wanted |= {"Casting": "sand cast", "Contact pattern": "class B: 35% of length"}
    assert wanted.items() <= rows.items()


def test_a_worm_wheels_usual_chamfer_is_on_its_sheet():
    assert block(subjects(pair("worm"))[1])["Chamfer of tips"] == "0.8 × 45°"  # 0.4 of module 2


@pytest.mark.parametrize(("bearing", "is_noted"), [("6204", False), ("6207", True)])
def test_a_shaft_that_stands_above_its_pinions_roots_is_noted(bearing, is_noted):
    stage = {"type": "spur", "module": 2, "face_width": 20, "pinion": {"teeth": 18}, "wheel": {"teeth": 60}}
    bearings = [{"name": bearing, "at": at} for at in (0, 100)]  # the roots are 31 mm across
    design = gearcad.Design(
        stage=[stage], shaft=[{"bearings": bearings, "gears_at": [50]}], load={"torque": 5, "speed": 100}
    )
    assert any("above the roots" in line for line in notes(subjects(design)[0])) == is_noted


def test_a_flat_under_a_bearing_is_named():
    assert "bearing-seat" in [each.name for each in gearcad.check(GALLERY["flats on shafts"]).not_checked]


def test_a_planet_has_one_sheet_with_its_quantity_and_both_mates():
    words = texts(sheets_of(GALLERY["train"])["stage2-planet"])
    assert words[words.index("Quantity") + 1] == "3"
    assert {"stage2.sun, 24 teeth", "stage2.ring, 78 teeth, internal"} <= set(words)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["train", "flats on shafts", "carrier on its shaft", "turning ring"])
def test_each_made_piece_has_a_sheet_whose_section_is_that_of_its_mesh(kind):
    gears = subjects(GALLERY[kind])
    made, drawn = {piece.stem: piece for piece in hardware(gears[0].solution) if piece.made}, sheets(gears)
    assert len(made) >= 2 and len(drawn) == len(gears) + len(made)
    for stem, piece in made.items():
        blank, cut = (
            area_of(Section(piece.part(), 0.003).blank),
            area_of(loops_of(Shape(piece.part(), 0.005).cut(AXIAL))),
        )
        assert (blank ^ cut).buffer(-0.02).is_empty, stem
        assert all(any(f"Ø{size:g}" in words for words in texts(drawn[stem])) for size in piece.diameters), stem


def test_a_shafts_sheet_gives_its_datums_seats_and_keyseats():
    steps = [{"diameter": size, "length": length} for size, length in ((20, 20), (25, 60), (20, 20))]
    shaft = {"steps": steps, "bearings": [{"name": "6204", "at": 13}, {"name": "6204", "at": 87}], "gears_at": [50]}
    words = texts(
        sheets_of(
            pair("spur", pair={"face_width": 30}, wheel={"teeth": 40, "bore": 25, "keyway": True}, shaft=[{}, shaft])
        )["shaft2"]
    )
    assert {"A", "B", "A–B", "Ø20 k6", "20", "80", "100", "Seat of bearing 6204"} <= set(words)
    assert "20.002 to 20.015 (k6), from 6 to 20" in " ".join(words)
    assert "8 +0/−0.036; 4 +0.2/−0" in words  # N9, and the standard's depth


def test_the_sheets_need_only_numpy(tmp_path):
    code = """
import gearcad
from gearcad.analysis.result import result
from gearcad.export.svg import svg_bytes
from gearcad.printing.review import evaluate
from gearcad.report.drawing.sheets import sheets
from gearcad.report.subject import Subject
wheel = {"teeth": 30, "bore": 12, "hub": {"diameter": 28, "length": 12}, "set_screws": 1}
pair = {"type": "spur", "module": 2, "face_width": 9}
for members in ({"wheel": wheel}, {"rack": {"teeth": 9}}):
    solution = evaluate(gearcad.Design(pair=pair, pinion={"teeth": 20}, **members))
    figures = result(solution).to_json()
    subjects = [Subject(solution, name, gear.part(), figures) for name, gear in solution.train.gears.items()]
    assert all(svg_bytes(drawing, stem) for stem, drawing in sheets(subjects).items())
"""
    assert not loaded_by(code, tmp_path) & {"manifold3d", "reportlab", "ezdxf", "trimesh", "scipy", "cadquery"}


def test_span_limits_share_out_the_backlash():
    """Each gear is thinner along its base tangent by half of the backlash, which may lie from 0.1 to 0.3."""
    pinion = subjects(pair("spur", pair={"backlash": 0.2}))[0]
    alpha = radians(20)
    textbook = 2 * cos(alpha) * (2.5 * pi + 20 * (tan(alpha) - alpha))
    assert limits(pinion, "Span over 3 teeth") == pytest.approx([textbook - 0.15, textbook - 0.05], abs=6e-4)
    assert limits(pinion, "Normal backlash") == [0.1, 0.3]


def test_a_racks_pin_sinks_as_its_teeth_get_thinner():
    rack = subjects(pair("rack", pair={"backlash": 0.2}, rack={"pin_diameter": 3.5}))[1]
    alpha = radians(20)
    textbook = 13 + 3.5 / 2 * (1 + 1 / sin(alpha)) - pi / 2 / tan(alpha)
    expected = [textbook - thinning / (2 * sin(alpha)) for thinning in (0.15, 0.05)]
    assert limits(rack, "Over Ø3.5 pin") == pytest.approx(expected, abs=6e-4)


def test_a_span_that_does_not_fit_the_face_is_left_out_and_no_backlash_gives_no_limits():
    wheel = subjects(pair("helical", pair={"face_width": 5, "backlash": 0}))[1]
    assert not any(words.startswith("Span") for words in block(wheel))
    assert re.fullmatch(r"\([\d.]+\)", block(wheel)["Chordal thickness"])
    assert "no limits" in notes(wheel)[0]


def test_the_data_block_holds_what_a_shop_needs():
    changes = {"pair": {"grade": "N7"}, "pinion": {"shift": 0.25, "material": "SCM415 carburized"}}
    wanted = {
        "Normal module": "2",
        "Teeth": "20",
        "Normal pressure angle": "20°",
        "Helix angle": "25°",
        "Hand": "right",
    }
    wanted |= {
        "Shift": "0.25",
        "Basic rack, in modules": "ha 1, hf 1.25, ρf 0.38 (ISO 53 A)",
        "Grade": "JIS N7",
        "Mate": "wheel, 30 teeth, left hand",
        "Material": "SCM415 carburized",
    }
    assert wanted.items() <= block(subjects(pair("helical", **changes))[0]).items()


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["<script>alert(1)</script>", "=1+1", r"%%c ^J \U+0041", '歯車 & "x" \uffff', "W" * 200]
)
def test_a_name_stays_text(tmp_path, name):
    gearcad.build(pair("spur", name=name), tmp_path, formats=["dxf", "svg"], verify="none")
    expected = name.replace("\uffff", " ")[:20].strip()
    drawn = [text.text for text in ET.parse(tmp_path / "wheel-drawing.svg").iter("{http://www.w3.org/2000/svg}text")]
    texts = ezdxf.readfile(tmp_path / "wheel-drawing.dxf").modelspace().query("TEXT")
    for shown in (drawn, [ezdxf.decode_dxf_unicode(text.plain_text()).replace("\u200b", "") for text in texts]):
        assert any(words.startswith(expected) for words in shown)


def test_a_helical_gear_names_the_plane_of_its_pitch_and_gives_its_lead():
    """At 45° the lead is the pitch circle's length: 20 teeth of 10 normal DP are 2√2 in across."""
    pinion, _ = subjects(pair("helical", pair={"module": None, "diametral_pitch": 10, "helix_angle": 45}))
    rows = block(in_inches(pinion))
    assert (rows["Normal diametral pitch"], rows["Lead"]) == ("10", "8.8858")
    worm, _ = subjects(pair("worm", pair={"module": None, "axial_module": 2.54}))
    assert block(in_inches(worm))["Axial diametral pitch"] == "(10)"


def test_a_nut_has_its_threads_class_and_no_line_across_its_bore():
    _, wheel = subjects(GALLERY["nut"])
    assert (block(wheel)["Thread"], block(wheel)["Its minor diameter"]) == ("Tr 20x4, class 7H", "(16)")
    in_the_bore = {ends[0, 0] for ends in TurnedGear(wheel).section.edges_behind if ends[0, 1] < 0 < ends[1, 1]}
    assert in_the_bore == {0, 31}  # its two ends


def test_the_hole_to_a_trapped_nut_is_not_tapped():
    assert "do not tap" in block(subjects(GALLERY["printed"])[0])["Set screws"]
    assert "do not tap" not in block(subjects(GALLERY["hardened"])[0])["Set screws"]


def test_a_gear_on_its_own_shaft_has_the_runout_of_its_mounting_face():
    rows = block(subjects(GALLERY["hubbed bevel"])[0])
    teeth, face = (float(rows[key].removesuffix(" µm")) for key in ("Runout, Fr", "Runout of mounting face"))
    assert 0.4 * teeth < face <= teeth
