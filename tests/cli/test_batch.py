import csv
from pathlib import Path

import openpyxl
import pytest
import trimesh

from gearcad import DesignError
from gearcad.jobs.batch import plan
from gearcad.jobs.flat_keys import from_flat
from gearcad.jobs.gears import Output, SpurGear

pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning")
HEAD = "name,type,module,teeth,face_width,bore\n"


def summary():
    return list(csv.DictReader(Path("out/summary.csv").read_text(encoding="utf-8-sig").splitlines()))


def batch(cli, rows):
    Path("parts.csv").write_text(HEAD + rows, encoding="utf-8")
    return cli("batch", "parts.csv", "-o", "out", "--formats", "stl")


@pytest.mark.slow
def test_a_bad_row_does_not_stop_the_rest_and_a_rerun_skips_what_is_finished(cli):
    rows = (
        "a,spur,1,20,5,4\nb,spur,1,20,5,40\nc,sprocket,1,20,5,\nd,spur,1,5,20,5,4\ne,ring,1,40,5,\nf,spur,1,20,5,16\n"
    )
    assert batch(cli, rows)[0] == 1
    assert [row["outcome"] for row in summary()] == [
        "built",
        "refused",
        "refused",
        "refused",
        "built",
        "built with errors",
    ]
    assert summary()[1]["message"].startswith("bore: ")
    assert trimesh.load_mesh("out/a.stl").extents == pytest.approx([22, 22, 5], abs=0.02)

    untouched = Path("out/a.stl").stat().st_mtime_ns
    Path("out/e.stl").unlink()
    status, out, _ = batch(cli, rows.replace(",40\n", ",6\n").replace("f,spur,1,20,5,16", "f,spur,2,20,5,16"))
    assert (status, Path("out/a.stl").stat().st_mtime_ns) == (1, untouched)
    assert "3 built, 1 finished earlier, 2 refused" in out
    assert trimesh.load_mesh("out/f.stl").extents[0] == pytest.approx(44, abs=0.02)


@pytest.mark.slow
def test_names_stay_in_the_folder_and_stay_text(cli, tmp_path):
    names = ["../../up", "/etc/x", "C:\\x", "=1+1", "CON", "same", "SAME", "", "齿轮"]
    assert batch(cli, "".join(f"{name},spur,1,18,2,\n" for name in names))[0] == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "parts.csv"]
    stems = {"up", "etc_x", "C_x", "1_1", "_CON", "same", "SAME-8", "row-9", "齿轮"}
    assert {path.stem for path in Path("out").glob("*.stl")} == stems
    assert summary()[3]["name"] == "'=1+1"


def only_gear(path):
    (task,) = plan(path, Output(("stl",), 0.01, None, "none"))
    values = {key: value for key, value in task.row.values.items() if key not in ("name", "type")}
    assert task.row.fault is None
    return from_flat(SpurGear, values)._solution.design


CLEAN = SpurGear(module=1.5, teeth=20, face_width=12.7, bore="10 H7", keyway=True)._solution.design


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
@pytest.mark.parametrize(
    "text",
    [
        "type,module,teeth,face_width,bore,keyway\nspur,1.5,20,12.7,10 H7,true",
        "A, v2\r\n\r\nType;Module;Teeth;Face Width;Bore;Keyway;Note\r\n;\r\nSpur;1,5;20;12,7;φ10H7;YES;a;\r\n\r\n",
        "TYPE\tm\tz\tface width (in)\tbore [mm]\tkeyway\t#price\n spur \t１．５\t20.0\t0.5\t10 H7\t1\t3",
        "type,module,teeth,face_width,bore,keyway\n,[mm],-,(in),mm,\nspur,1.5,20,0.5,10 H7,true",
        'sep=,\ntype, faceWidth, module, teeth, bore, keyway, shift\nspur, "12,7", 1.5 mm, 20, 10 H7, yes, -',
    ],
)
def test_tables_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    assert only_gear(tmp_path / "t.csv") == CLEAN


def test_xlsx_with_a_cover_sheet_and_a_title(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Parts")
    for row in (
        ["Gears"],
        [],
        ["Type", "Module", "Teeth", "Face width", "Bore", "Keyway"],
        ["spur", 1.5, 20, 12.7, "10 H7", True],
    ):
        sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert only_gear(tmp_path / "t.xlsx") == CLEAN
    sheet["E4"] = "=5+5"  # with no saved value, which must not pass for an empty cell
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(DesignError, match="bore"):
        only_gear(tmp_path / "t.xlsx")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"type,module,teeth,boar\nspur,1,20,5", '"bore"'),
        (b"type,module,teeth,z\nspur,1,20,5", "second time"),
        (b"type;module;teeth;face_width\nspur;1,250;20;5", "ambiguous"),
        (b"spur,1,20", "no row of headings"),
        (b"type,module,teeth\n", "no rows"),
        (b"PK\x03\x04junk", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", "Save it as xlsx"),
    ],
)
def test_refusals(tmp_path, content, cause):
    (tmp_path / "t.csv").write_bytes(content)
    with pytest.raises(DesignError, match=cause):
        only_gear(tmp_path / "t.csv")
