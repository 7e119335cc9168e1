"""ISO 6336 against published calculations, each entered as a design. All are second hand: see docs/validation.md.

Every stress and safety must agree within 1 %. A factor is entered only where the source entered it, or as noted.
"""

from functools import cache

import pytest
from pytest import approx

import gearcad
from gearcad.analysis.analyze import analyze
from gearcad.rating.iso6336.life import CURVES, Bin, damage, duty_safety
from tests.support.designs import merged

CASE = {"material": "18CrNiMo7-6 carburized"}
# ISO/TR 6336-30, example 1. The pinion sits midway between its bearings.
TR30 = {
    "rating": {"method": "iso6336", "root_roughness": 18},
    "pair": {"type": "helical", "module": 8, "helix_angle": 15.8, "face_width": 100, "center_distance": 500}
    | {"dedendum_coefficient": 1.4, "tip_radius_coefficient": 0.39, "grade": "ISO 5", "backlash": 0.3},
    "pinion": {"teeth": 17, "tip_diameter": 159.66, **CASE},
    "wheel": {"teeth": 103, "shift": 0, "tip_diameter": 872.35, **CASE},
    "load": {"torque": 9000, "speed": 360},
    "service": {"life_hours": 50000, "oil": "VG320", "roughness_ra": 1, "support": "centered"},
}
# KISSsoft's reports on the NREL 5 MW gearbox, from github.com/gfsReboucas/Drivetrain. It rates the unthinned tooth.
NREL = {"rating": {"method": "iso6336", "edition": 2006}, "service": {"life_hours": 175200, "oil": "VG220"}}
TEETH = {"grade": "ISO 6", "backlash": 0}
SUN = {**CASE, "allowable_bending_stress": 430}
RING = {"material": "34CrNiMo6 tempered", "core_hardness": 240, "cutter_tip_radius": 0.3}
RING |= {"allowable_bending_stress": 290, "allowable_contact_stress": 700}


def planetary(module, width, distance, sun, planet, ring, meshes, load):
    stage = {"type": "spur", "module": module, "face_width": width, "center_distance": distance, **TEETH, "planets": 3}
    stage |= {"sun": SUN | sun, "planet": SUN | planet, "ring": RING | ring, "friction": 0}
    stage["meshes"] = [
        {"factors": {"iso6336": factors}, "service": {"roughness_rmax": heights}}
        for factors, heights in zip(meshes, (4.8, [4.8, 8]), strict=True)
    ]
    return NREL | {"stage": [stage], "load": load | {"driver": "output"}, "factors": {"iso6336": {"KA": 1.25}}}


def second_stage(**of_ring_mesh):
    return planetary(
        *(21, 550, 584),
        {"teeth": 18, "shift": 0.389, "tip_diameter": 432.838, "bore": 194.32},
        {"teeth": 36, "tip_diameter": 815.663, "bore": 576.96},
        {"teeth": 93, "tip_diameter": 1906.081, "outside_diameter": 2148.82, "cutter_teeth": 30},
        [{"KHbeta": 2.06}, {"KHbeta": 1.15, **of_ring_mesh}],
        {"torque": 162105.5, "speed": 294.54},
    )


DESIGNS = {
    "TR 2017": merged(TR30, {"rating": {"edition": 2006}}),
    "TR 2022": TR30 | {"factors": {"iso6336": {"fZCa": 1}}},
    "NREL 1": planetary(
        *(45, 491, 863),
        {"teeth": 19, "shift": 0.617, "tip_diameter": 978.808, "bore": 482.33},
        {"teeth": 17, "tip_diameter": 905.47, "bore": 408.99},
        {"teeth": 56, "tip_diameter": 2475.118, "outside_diameter": 2994.24, "cutter_teeth": 36},
        [{"KHbeta": 1.15, "KV": 1.01}, {"KHbeta": 1.15, "KV": 1.05}],
        {"torque": 999650.9, "speed": 47.763},
    ),
    "NREL 2": second_stage(),
    "NREL 3": NREL
    | {
        "pair": {
            "type": "helical",
            "module": 14,
            "helix_angle": 10,
            "face_width": 360,
            "center_distance": 861,
            **TEETH,
        },
        "pinion": {"teeth": 24, "shift": 0.48, "tip_diameter": 380.747, "bore": 179.1, **SUN},
        "wheel": {"teeth": 95, "tip_diameter": 1395.376, "bore": 400, "web": {"thickness": 90, "rim": 70}, **SUN},
        "load": {"torque": 40953, "speed": 1165.9},
        "service": NREL["service"] | {"roughness_rmax": 4.8},
        "factors": {"iso6336": {"KA": 1.25, "KHbeta": 1.15}},
    },
}
# The design, the gear, its mesh and the check; then the nominal stress, the stress, the limit stress and the safety.
PUBLISHED = [
    ("TR 2017", "pinion", 0, "surface", 1206.58207, 1301.35343, 1338.48050, 1.02853),
    ("TR 2017", "wheel", 0, "surface", 1206.58207, 1301.35343, 1414.52551, 1.08696),
    ("TR 2022", "pinion", 0, "surface", 1207, 1299, 1338, 1.03),
    ("TR 2022", "wheel", 0, "surface", 1207, 1299, 1415, 1.09),
    ("TR 2022", "pinion", 0, "bending", 350, 395, 824, 2.09),
    ("TR 2022", "wheel", 0, "bending", 339, 382, 860, 2.25),
    ("NREL 1", "stage1.sun", 0, "bending", 113.46, 175.90, 586.11, 3.33),
    ("NREL 1", "stage1.planet", 0, "bending", 108.94, 168.90, 419.35, 2.48),
    ("NREL 1", "stage1.planet", 1, "bending", 95.70, 154.50, 419.35, 2.71),
    ("NREL 1", "stage1.ring", 1, "bending", 95.32, 153.89, 429.14, 2.79),
    ("NREL 1", "stage1.sun", 0, "surface", 759.92, 996.13, 1368.61, 1.37),
    ("NREL 1", "stage1.planet", 0, "surface", 759.92, 1002.73, 1410.69, 1.41),
    ("NREL 1", "stage1.planet", 1, "surface", 588.62, 758.46, 1368.95, 1.80),
    ("NREL 1", "stage1.ring", 1, "surface", 588.62, 758.46, 727.36, 0.96),
    ("NREL 2", "stage1.sun", 0, "bending", 73.95, 209.38, 589.60, 2.82),
    ("NREL 2", "stage1.planet", 0, "bending", 74.21, 210.14, 429.38, 2.04),
    ("NREL 2", "stage1.planet", 1, "bending", 61.98, 102.77, 429.38, 4.18),
    ("NREL 2", "stage1.ring", 1, "bending", 69.12, 114.61, 444.89, 3.88),
    ("NREL 2", "stage1.sun", 0, "surface", 573.40, 1071.17, 1295.42, 1.21),
    ("NREL 2", "stage1.planet", 0, "surface", 573.40, 994.13, 1368.61, 1.38),
    ("NREL 2", "stage1.planet", 1, "surface", 312.44, 404.76, 1388.39, 3.43),
    ("NREL 2", "stage1.ring", 1, "surface", 312.44, 404.76, 732.21, 1.81),
    ("NREL 3", "pinion", 0, "bending", 117.92, 195.64, 637.15, 3.26),
    ("NREL 3", "wheel", 0, "bending", 127.69, 211.85, 654.72, 3.09),
    ("NREL 3", "pinion", 0, "surface", 570.79, 739.61, 1338.30, 1.81),
    ("NREL 3", "wheel", 0, "surface", 570.79, 739.61, 1387.31, 1.88),
]


@cache
def solved(name):
    return analyze(gearcad.Design(**DESIGNS[name])).gears


def rating_of(gears, name, mesh, check):
    return next(each for each in gears[name].ratings if (each.mesh, each.check) == (mesh, check))


def figures(rating):
    return rating.nominal_stress, rating.stress, rating.stress * rating.safety_factor, rating.safety_factor


def values(rating):
    return {key: each.value for key, each in rating.factors.items()} | {s.name: v for s, v in rating.terms.items()}


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: " ".join(map(str, row[:4])))
def test_stresses_and_safeties(row):
    assert figures(rating_of(solved(row[0]), *row[1:4])) == approx(row[4:], rel=0.01)


@pytest.mark.parametrize(
    ("name", "gear", "mesh", "check", "printed"),
    [
        ("TR 2017", "pinion", 0, "surface", "cγα=17.46 KV=1.00 KHbeta=1.16 KHalpha=1.00 ZH=2.39533 Zeps=0.803"),
        ("TR 2017", "pinion", 0, "surface", "ZE=189.8 Zbeta=1.01944 ZB=1.00 ZL=1.0474 ZV=0.9691 ZR=0.9660 ZNT=0.910"),
        ("TR 2017", "pinion", 0, "bending", "KFbeta=1.13 KFalpha=1.00"),
        ("NREL 1", "stage1.sun", 0, "bending", "YF=1.56 YS=2.06 hFe=64.83 sFn=101.18 ρF=18.12 YX=0.800 YNT=0.888"),
        ("NREL 1", "stage1.sun", 0, "surface", "Kgamma=1.10 ZB=1.04 ZV=0.961 ZR=1.024 ZNT=0.909"),
        ("NREL 1", "stage1.planet", 0, "surface", "ZB=1.05 ZNT=0.937 KHalpha=1.00"),
        ("NREL 1", "stage1.planet", 0, "bending", "YM=0.700 KFbeta=1.12 YNT=0.906"),
        ("NREL 1", "stage1.ring", 1, "bending", "YF=1.27 YS=2.13 hFe=78.4 sFn=129.4 ρF=22.24 YX=0.850"),
        ("NREL 1", "stage1.ring", 1, "surface", "ZH=2.71 Zeps=0.952 ZL=1.038 ZV=0.916 ZR=1.025 ZW=1.135 ZNT=0.940"),
        ("NREL 2", "stage1.ring", 1, "bending", "YF=1.20 YS=2.34 hFe=30.32 sFn=56.76 ρF=8.78 YX=0.904 YB=1.00"),
        ("NREL 3", "pinion", 0, "bending", "YF=1.18 YS=2.28 sFn=31.18 ρF=5.95 Ybeta=0.917 KFbeta=1.136"),
        ("NREL 3", "wheel", 0, "surface", "ZH=2.307 Zeps=0.827 Zbeta=1.008 ZL=1.020 ZV=1.022 ZR=1.007"),
        ("NREL 3", "wheel", 0, "bending", "YF=1.24 YS=2.35 Ydelta=1.005 YR=0.957 YX=0.910 YNT=0.870"),
    ],
)
def test_factors_to_their_printed_digits(name, gear, mesh, check, printed):
    ours = values(rating_of(solved(name), gear, mesh, check))
    for key, text in (each.split("=") for each in printed.split()):
        assert ours[key] == approx(float(text), abs=10 ** -len(text.partition(".")[2])), key


def test_the_dynamic_factors_of_a_planetary_stage():
    """The report prints 1.02 for the sun's mesh and 1.06 for the ring's, and rates both with the larger."""
    for of_ring_mesh, expected in (({}, [1.06, 1.06]), ({"KV": 1.3}, [1.02, 1.3])):
        gears = analyze(gearcad.Design(**second_stage(**of_ring_mesh))).gears
        both = [values(rating_of(gears, "stage1.planet", mesh, "surface"))["KV"] for mesh in (0, 1)]
        assert both == approx(expected, abs=0.01)


def test_the_planetary_stage_fails_where_its_report_does():
    result = gearcad.check(gearcad.Design(**DESIGNS["NREL 1"]))
    assert result["stages"][0]["planet"]["bending"]["safety_factor"] == approx(2.48, rel=0.01)
    teeth = [each for each in result["checks"] if each["name"] in ("bending", "surface") and each["utilization"] > 1]
    assert [(each["name"], each["member"]) for each in teeth] == [("surface", "stage1.ring")]


def test_scuffing_of_the_third_stage():
    """The shifts make both ends of the path equally hot. Our approach factor picks the start, the report the end."""
    changes = {"rating": {"fzg_stage": 14}, "service": {"temperature": 80, "roughness_rmax": None, "roughness_ra": 0.6}}
    (worked,) = analyze(gearcad.Design(**merged(DESIGNS["NREL 3"], changes))).gears["pinion"].further
    ours = values(worked)
    assert (ours["wBt"], ours["θS"]) == approx((1119.632, 451.98), rel=0.01)
    assert ours["µm"] == approx(0.041, abs=0.001)
    assert (ours["θM"] - 80, ours["θB"] - 80, worked.safety_factor) == approx((14.19, 89.50, 4.156), rel=0.01)


def test_thinned_teeth_of_unequal_width_against_stplus():
    """The test gear kst-E, by DIN 3990. Each gear is rated in a pair with its own rack and thinning."""
    given = {"KV": 1.56, "KHbeta": 1.19, "KFbeta": 1.16, "KHalpha": 1, "KFalpha": 1, "ZE": "31 √MPa"}
    for name, depth, thinning, published in (("pinion", 1.1, 0.4064, 180.1), ("wheel", 1.25, 0.3026, 181.4)):
        pair = {"type": "spur", "module": 1, "center_distance": 52, "backlash": 4 * 0.34202 * thinning}
        design = gearcad.Design(
            rating=NREL["rating"],
            pair=pair | {"dedendum_coefficient": depth, "tip_radius_coefficient": 0.2, "addendum_coefficient": 0.8},
            pinion={"teeth": 51, "shift": 0.2034, "tip_diameter": 52.894, "face_width": 17},
            wheel={"teeth": 52, "tip_diameter": 53.788, "face_width": 15},
            load={"torque": 384.6 * 0.0255, "speed": 1000},
            factors={"iso6336": given},
        )
        result = gearcad.check(design)[name]
        assert (result["bending"]["stress"], result["surface"]["stress"]) == approx((published, 99.55), rel=0.01)


# ISO 6336-6:2019, table C.2: the contact stress of bins 3 to 44 in MPa, with a safety of 1.275, and their cycles.
ANNEX_C = """
    2349 2203  2344 1285  2344 825.9  2340 1285  2335 2570  2330 1285  2326 825.9  2321 1744  2316 2570  2312 3028
    2307 2203  2297 2203  2293 1744  2283 2386  2274 4772  2264 4313  2250 5690  2240 8076  2225 6057  2211 14960
    2191 16520  2176 7617  2156 18350  2131 19460  2110 9544  2084 21840  2053 23220  2021 18350  1988 18900
    1955 27260  1916 29000  1870 30650  1823 32300  1785 25150  1742 26250  1693 37080  1643 39370  1593 41210
    1534 42950  1467 27810  1398 16150  1318 1101
"""


def test_miners_sum_of_annex_c():
    numbers = [float(each) for each in ANNEX_C.split()]
    stresses, bins = numbers[::2], [Bin(cycles, CURVES["surface"]["Eh"], 1.6 * 1457, 1457) for cycles in numbers[1::2]]
    lives = {3: 9.05e4, 10: 1.06e5, 20: 1.70e5, 30: 6.62e5, 40: 1.54e7, 42: 4.57e7, 43: 1.90e8, 44: 1.31e9}
    for number, life in lives.items():  # half a MPa of rounding moves a life by up to 1.2 %
        assert bins[number - 3].cycles_to_failure(stresses[number - 3]) == approx(life, rel=0.015)
    assert damage(bins, stresses) == approx(1.00, abs=0.01)
    # The table's top bins lie 0.8 % above the static limit, where we stop.
    assert duty_safety(bins, [each / 1.275 for each in stresses]) == approx(1.275, rel=0.01)


def test_the_static_limits_of_annex_c():
    design = gearcad.Design(
        rating={"method": "iso6336"},
        pair={"type": "helical", "module": 8.467, "pressure_angle": 25, "helix_angle": 15.5, "face_width": 152.4}
        | {"dedendum_coefficient": 1.35, "tip_radius_coefficient": 0.24469, **TEETH},
        pinion={"teeth": 17, "shift": 0.172, "tip_diameter": 169.212, **CASE, "allowable_bending_stress": 461},
        wheel={"teeth": 60, "shift": 0.0015, "tip_diameter": 544.132, **CASE},
        load={"torque": 10000, "speed": 35.2, "peak_torque": 25423},
    )
    limits = [figures(rating)[2] for rating in analyze(design).gears["pinion"].peaks]
    assert limits == approx([2356, 2400], rel=0.01)
