"""Reports are opened from their files in Chromium, as a reader would."""

import csv
import io
import re
import subprocess
import sys
from base64 import b64decode
from math import atan2, remainder, tau

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import sync_playwright

import gearcad
from gearcad.inputs.units import KGF
from tests.report.pairs import pair
from tests.report.scripts import OUT_OF_SIGHT, SMALLEST_TEXT
from tests.support.designs import SAMPLES, program
from tests.support.trains import planetary, spur, train

SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"]
SCREEN = {"width": 1280, "height": 760}
NEWTONS = {"N": 1, "kgf": KGF, "lbf": 0.45359237 * KGF}
PIXELS_PER_MM = 96 / 25.4


@pytest.fixture(scope="module")
def context():
    """Offline, and at half the resolution, since every pixel is drawn in software."""
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=SOFTWARE_WEBGL)
        yield browser.new_context(viewport=SCREEN, device_scale_factor=0.5, offline=True, reduced_motion="reduce")


@pytest.fixture(scope="module")
def tab(context):
    """One for all tests, since a new one costs more than a report."""
    return context.new_page()


@pytest.fixture
def opened(tab):
    """Opens a file. Afterward, nothing else may have been asked for, and nothing may have gone wrong."""
    files, requests, faults = [], [], []
    listeners = {
        "request": lambda request: requests.append(request.url),
        "console": lambda message: faults.append(message.text) if message.type == "error" else None,
        "pageerror": lambda error: faults.append(str(error)),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
    }

    def open_file(path):
        files.append(path.as_uri())
        tab.goto(path.as_uri())
        if path.suffix == ".html":
            tab.wait_for_selector("#viewer[data-state=ready]")
        return tab

    tab.set_viewport_size(SCREEN)
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_file
    tab.goto("about:blank")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []
    assert requests == files


def view(page):
    """The 3D view's pixels, once the next frame is drawn."""
    drawn = "new Promise(requestAnimationFrame).then(() => document.querySelector('canvas').toDataURL())"
    return np.array(Image.open(io.BytesIO(b64decode(page.evaluate(drawn).partition(",")[2]))).convert("RGB"), dtype=int)


def changed(before, after):
    return (np.abs(before - after).max(axis=2) > 12).mean()


def poses(page):
    matrices = page.evaluate("document.getElementById('viewer').poses()")
    return {name: np.reshape(matrix, (4, 4)) for name, matrix in matrices.items()}


def turn_a_little(page):
    page.evaluate("""async () => {
        const box = document.querySelector("input[name=turn]");
        const start = performance.now();
        box.click();
        for (let n = 0; n < 2 || performance.now() - start < 100; n++) await new Promise(requestAnimationFrame);
        box.click();
    }""")


def by_hand(line):
    """The value of a line of arithmetic as the report prints it."""
    assert re.fullmatch(r"[\d\s.·/()\[\]²^+e-]+", line), line
    return eval(line.translate(str.maketrans({"·": "*", "²": "**2", "^": "**", "[": "(", "]": ")"})))


def assert_turns_at_its_ratio(page, result, names):
    before, still = poses(page), view(page)
    turn_a_little(page)
    assert changed(still, view(page)) > 0.001
    first, second = (np.linalg.inv(before[name]) @ poses(page)[name] for name in names)
    assert all(before[name] == pytest.approx(np.array(result[name].placement)) for name in names)
    turned, driver = atan2(first[1, 0], first[0, 0]), result[names[0]].dimensions
    assert abs(turned) > 0.01
    if names[1] == "rack":
        assert abs(second[0, 3]) == pytest.approx(abs(turned) * driver.pitch_diameter / 2, rel=1e-5)
    else:
        ratio = result[names[1]].dimensions.teeth / (driver.get("teeth") or driver.starts)
        assert abs(remainder(atan2(second[1, 0], second[0, 0]), tau)) == pytest.approx(abs(turned) / ratio, rel=1e-5)


def assert_works_by_hand(page, result, names):
    ratings = [result[name].get(check) for name in names for check in ("bending", "surface")]
    forces = sorted(rating.allowable_force for rating in ratings if rating and rating.allowable_force)
    for system in ("kgf", "inch", "si"):
        page.dispatch_event(f"#{system}", "click")
        worked = [by_hand(line) for line in page.locator(".side").all_inner_texts()]
        shown = [text.split() for text in page.locator(".force").all_inner_texts()]
        assert [float(number) for number, _ in shown] == pytest.approx(worked, rel=2e-3)
        in_newtons = [each * NEWTONS[unit] for each, (_, unit) in zip(worked, shown, strict=True)]
        assert all(min(abs(each / force - 1) for each in in_newtons) < 1e-3 for force in forces)


PAIRS = [path for path in sorted(SAMPLES.glob("*.toml")) if not gearcad.load(path).stage]


@pytest.mark.parametrize("sample", PAIRS, ids=lambda path: path.stem)
def test_the_report_of_each_pair_among_the_samples(opened, tmp_path, sample):
    result = gearcad.build(gearcad.load(sample), tmp_path, formats=[], verify="none")
    names = [name for name in ("pinion", "worm", "wheel", "rack") if name in result]
    page = opened(tmp_path / "report.html")
    assert page.text_content("#verdict").startswith(result.verdict)
    assert page.locator(".check").count() == len({(check.name, check.member) for check in result.checks})
    assert page.locator(".findings li").count() == len({(each.code, each.message) for each in result.findings})
    assert page.locator(".sheet svg").count() == len(names)
    assert page.locator("#sizing figure").count() == ("sizing" in result)
    assert page.locator("#prototype").count() == ("prototype" in result[names[0]] or "print" in result)
    for part in ("#verdict", "canvas", ".checks"):
        place = page.locator(part).bounding_box()
        assert place["y"] + place["height"] <= SCREEN["height"]
    red, _, blue = np.moveaxis(view(page), 2, 0)
    assert (red - blue > 50).mean() > 0.0005, "the first member is not drawn"
    assert (blue - red > 30).mean() > 0.02, "the second member is not drawn"
    assert_turns_at_its_ratio(page, result, names)
    assert_works_by_hand(page, result, names)
    assert (tmp_path / "report.html").stat().st_size < 4e6


def test_the_view_orbits_and_its_section_shows_the_key(opened, tmp_path):
    gearcad.build(pair("spur", wheel={"bore": 30, "keyway": True}), tmp_path, formats=[], verify="none")
    page = opened(tmp_path / "report.html")
    whole, place = view(page), page.locator("canvas").bounding_box()
    page.mouse.move(place["x"] + 200, place["y"] + 200)
    page.mouse.down()
    page.mouse.move(place["x"] + 280, place["y"] + 240, steps=2)
    page.mouse.up()
    assert changed(whole, view(page)) > 0.05
    page.dispatch_event("text=Reset view", "click")
    assert changed(whole, view(page)) == 0

    def key_face(pixels):
        return (np.abs(pixels - np.array([0.33, 0.35, 0.38]) * 255).max(axis=2) < 1.5).sum()

    page.dispatch_event("input[name=section]", "click")
    assert key_face(view(page)) > key_face(whole) + 100


def first_member(pixels):
    return pixels[:, :, 0] - pixels[:, :, 2] > 50


def test_the_keys_orbit_and_zoom_and_the_legend_hides_a_part(opened, tmp_path):
    gearcad.build(pair("spur"), tmp_path, formats=[], verify="none")
    page = opened(tmp_path / "report.html")
    whole = view(page)
    for _ in range(30):
        if page.evaluate("document.activeElement.tagName") != "CANVAS":
            page.keyboard.press("Tab")
    page.keyboard.press("ArrowUp")
    assert changed(whole, view(page)) > 0.05
    page.keyboard.press("Home")
    assert changed(whole, view(page)) == 0
    page.keyboard.press("-")
    assert first_member(view(page)).sum() == pytest.approx(0.8**2 * first_member(whole).sum(), rel=0.05)
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    assert not first_member(view(page)).any()
    assert page.evaluate("scrollY") == 0


def test_the_wheel_scrolls_the_page_until_a_click_and_then_zooms_at_the_pointer(opened, tmp_path):
    gearcad.build(pair("spur"), tmp_path, formats=[], verify="none")
    page = opened(tmp_path / "report.html")
    before, place = first_member(view(page)), page.locator("canvas").bounding_box()
    middle = np.argwhere(before).mean(axis=0)
    y, x = middle * place["height"] / len(before) + [place["y"], place["x"]]
    page.mouse.click(x, y)
    page.mouse.wheel(0, 250)
    page.wait_for_timeout(200)
    after = first_member(view(page))
    assert after.sum() < 0.8 * before.sum()
    assert np.argwhere(after).mean(axis=0) == pytest.approx(middle, abs=2)
    page.mouse.move(5, 5)
    page.mouse.move(x, y)
    page.mouse.wheel(0, 100)
    page.wait_for_function("() => scrollY > 0")


def test_the_section_cuts_a_clash_too(opened, tmp_path):
    gearcad.build(pair("spur", pinion={"bore": 10, "shaft": 14}), tmp_path, formats=[], verify="none")
    page = opened(tmp_path / "report.html")

    def red():
        pixels = view(page)
        return ((pixels[:, :, 0] > 190) & (pixels[:, :, 1] < 60)).sum()

    whole = red()
    page.dispatch_event("input[name=section]", "click")
    assert 0 < red() < whole / 2


def test_without_javascript_a_still_picture_shows_what_the_view_would(opened, context, tmp_path):
    gearcad.build(pair("bevel"), tmp_path, formats=[], verify="none")
    live = first_member(view(opened(tmp_path / "report.html")))
    with context.browser.new_context(viewport=SCREEN, java_script_enabled=False, offline=True) as plain:
        page = plain.new_page()
        page.goto((tmp_path / "report.html").as_uri())
        assert not page.locator("canvas").is_visible()
        shot = Image.open(io.BytesIO(page.locator("#viewer img").screenshot())).convert("RGB")
    still = first_member(np.array(shot.resize(live.shape[::-1]), dtype=int))
    assert (still & live).sum() > 0.7 * (still | live).sum()


def test_a_train_opens_whole_and_its_planets_ride_on_their_carrier(opened, tmp_path):
    design = train(spur(20, 40), planetary(18, 27, 72), load={"torque": 1, "speed": 300})
    result = gearcad.build(design, tmp_path, formats=[], verify="none")
    page = opened(tmp_path / "report.html")
    assert page.locator(".stages tbody tr").count() == 2
    assert page.locator("h3.mesh").count() == 3
    assert page.locator("#shafts figure:visible").count() == len(result.get("shafts", ()))
    before = poses(page)
    assert before == {each.name: pytest.approx(np.array(each.placement)) for each in result.assembly}
    turn_a_little(page)
    sun, planet = (np.linalg.inv(before["stage2-sun"]) @ poses(page)[f"stage2-{name}"] for name in ("sun", "planet 1"))
    start = np.linalg.inv(before["stage2-sun"]) @ before["stage2-planet 1"]
    carried = np.angle(complex(*planet[:2, 3]) / complex(*start[:2, 3]))
    assert abs(carried) > 1e-3
    assert carried == pytest.approx(atan2(sun[1, 0], sun[0, 0]) / 5, rel=1e-4)


@pytest.mark.parametrize("sample", ["lift", "iso-duty", "reducer"])
def test_on_a_phone_nothing_is_out_of_sight_and_drawings_open_large(opened, tmp_path, sample):
    gearcad.build(
        gearcad.load(SAMPLES / f"{sample}.toml"), tmp_path, formats=[], verify="default" if sample == "lift" else "none"
    )
    page = opened(tmp_path / "report.html")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate(OUT_OF_SIGHT) == []
    assert page.locator(".symbols td:last-child").first.bounding_box()["width"] > 300
    page.locator(".sheet input").first.check()
    assert page.evaluate(SMALLEST_TEXT, ".sheet svg") > 9
    assert page.evaluate(SMALLEST_TEXT, "figure svg") > 9
    page.set_viewport_size({"width": 800, "height": 390})
    assert page.locator("canvas").bounding_box()["height"] < 0.8 * 390


@pytest.mark.parametrize(
    ("changes", "clashes"),
    [
        ({"pair": {"backlash": 0}, "pinion": {"bore": 10, "shaft": 10}, "load": {"torque": 500}}, False),
        ({"pinion": {"bore": 10, "shaft": 14}}, True),
        ({"pinion": {"tip_diameter": 46.5}}, True),
    ],
    ids=["overloaded", "shaft too thick", "tips too long"],
)
def test_only_clashes_are_red(opened, tmp_path, changes, clashes):
    assert gearcad.build(pair("spur", **changes), tmp_path, formats=[], verify="none").verdict == "fail"
    red, green, _ = np.moveaxis(view(opened(tmp_path / "report.html")), 2, 0)
    assert ((red > 190) & (green < 60)).any() == clashes


@pytest.mark.parametrize("name", ["</title></script><script>alert(1)</script><img src=x>", "=1+1"])
def test_a_name_stays_text(opened, tmp_path, name):
    material = {"name": name, "yield_strength": 300, "tensile_strength": 500}
    result = gearcad.build(pair("spur", name=name, pinion={"material": material}), tmp_path, formats=["svg"])
    page = opened(tmp_path / "report.html")
    assert page.title() == page.inner_text("h1") == name
    assert name in page.inner_text("#inputs")
    assert (page.locator("script").count(), page.locator("img").count()) == (3, 1)
    assert opened(tmp_path / "pinion-drawing.svg").locator("script, img").count() == 0
    for table in (file for file in result.files if file.endswith(".csv")):
        cells = [cell for row in csv.reader((tmp_path / table).read_text("utf-8-sig").splitlines()) for cell in row]
        assert not any(cell.startswith("=") for cell in cells)


def test_measurements_and_mounting_errors_are_shown(opened, tmp_path):
    result = gearcad.build(pair("spur", mounting={"angular_error": 0.2}), tmp_path, formats=[])
    page = opened(tmp_path / "report.html")
    assert page.locator("#verification tbody tr").count() == len(result.verification) > 0
    assert "at least" in page.inner_text("#verification tr:has-text('contact width ratio')")
    assert page.locator("#verification tr:has-text('span')").first.inner_text().split()[-2:] == ["mm", "agrees"]
    dark = page.locator("#mesh figure:has-text('Contact pattern') path[fill='#174a8b']")
    nominal, _, tilted, _ = (each.bounding_box()["width"] for each in dark.all())
    assert tilted < 0.6 * nominal


def test_svg_files_open_at_true_size(opened, tmp_path):
    gearcad.build(pair("spur", pinion={"bore": 10}), tmp_path, formats=["svg"], verify="none")
    widths = """(all) => all.map((each) => each.getBBox().width * each.getScreenCTM().a)"""
    for file in ("pinion.svg", "pinion-drawing.svg"):
        found = np.array(opened(tmp_path / file).locator("path, circle").evaluate_all(widths)) / PIXELS_PER_MM
        assert all(np.abs(found - size).min() < 0.005 for size in (44, 10))


def test_it_prints_on_a4_with_the_drawings_at_their_stated_scale(opened, tmp_path):
    gearcad.build(gearcad.load(SAMPLES / "helical.toml"), tmp_path, formats=[])
    opened(tmp_path / "report.html").pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    info = subprocess.check_output([program("pdfinfo"), "-l", "99", tmp_path / "report.pdf"], text=True)
    sizes = np.array(re.findall(r"size: +([\d.]+) x ([\d.]+) pts", info), dtype=float) * 25.4 / 72
    assert np.abs(sizes - ([[210, 297]] * (len(sizes) - 2) + [[297, 210]] * 2)).max() < 0.5
    command = [program("pdftoppm"), "-r", "127", "-f", str(len(sizes)), "-gray", tmp_path / "report.pdf"]
    inked = np.flatnonzero((np.array(Image.open(io.BytesIO(subprocess.check_output(command)))) < 128).any(axis=0))
    assert np.ptp(inked) / 5 == pytest.approx(277.5, abs=0.5), "the frame is 277 mm wide, with a 0.5 mm line"


def test_the_report_loads_no_cad_kernel(tmp_path):
    build = f"gearcad.build(gearcad.load({str(SAMPLES / 'helical.toml')!r}), '.', formats=[], verify='none')"
    script = (
        f"import sys, gearcad; {build}; print(*sorted({{'cadquery', 'OCP', 'trimesh', 'ezdxf'}} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).strip() == ""
    assert (tmp_path / "report.html").exists()
