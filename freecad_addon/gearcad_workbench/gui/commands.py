"""The commands, with their titles, tooltips and icons. Macros and shortcuts refer to their names."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import FreeCAD
import FreeCADGui

from gearcad.inputs.parameters import parameters
from gearcad.inputs.printing import Print

from ..export import print_files, step_files, stl_files
from ..kinds import GEARS, PAIRS, STAGES
from ..sizing import DUTIES
from . import actions, files
from .view import icon


@dataclass(frozen=True)
class Command:
    title: str
    tip: str
    icon: str
    run: Callable[[], None]
    needs_document: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.tip, "Pixmap": icon(self.icon)}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and not (self.needs_document and FreeCAD.ActiveDocument is None)

    def Activated(self) -> None:
        with files.refusals_told():
            self.run()


def _name(*words: str) -> str:
    return "Gearcad_" + "".join(word.title().replace("-", "") for word in words)


def _gear_commands() -> dict[str, Command]:
    tip = "Makes a {}: on the selected circular edge or cylinder, in the active Body, or else on its own."
    return {
        _name("gear", type): Command(
            each.title, tip.format(each.title.lower()), type, partial(actions.new_gear, type), False
        )
        for type, each in GEARS.items()
    }


def _pair_commands() -> dict[str, Command]:
    tip = "Makes both members in mesh. With two axes selected, it is sized for their distance."
    return {
        _name("pair", type): Command(title, tip, f"pair-{type}", partial(actions.new_pair, type), False)
        for type, (title, _, _) in PAIRS.items()
    }


def _stage_commands() -> dict[str, Command]:
    tip = "Adds this stage to the selected train or pair, or else starts a train with it."
    icons = {"planetary": "planetary"}
    return {
        _name("stage", type): Command(title, tip, icons.get(type, f"pair-{type}"), partial(actions.stage, type), False)
        for type, (title, _) in STAGES.items()
    }


def _duty_commands() -> dict[str, Command]:
    tip = "Sizes a drive from its duty, and ranks the candidates for you to pick from."
    return {
        _name("duty", name): Command(
            f"{duty.title} drive", tip, duty.icon or f"duty-{name}", partial(actions.new_duty, name), False
        )
        for name, duty in DUTIES.items()
    }


def _export_commands() -> dict[str, Command]:
    tip = "Writes STL files and a 3MF plate with {} allowances on teeth and bores."
    prints = {
        _name("export", process): Command(
            f"Export for {process} printing…".replace("fdm", "FDM"),
            tip.format(process),
            "print",
            partial(actions.export, partial(print_files, process=process)),
        )
        for process in parameters(Print)["process"].choices
    }
    return {
        "Gearcad_ExportStep": Command(
            "Export STEP…",
            "Writes each gear and the assembly as exact solids.",
            "export",
            partial(actions.export, step_files),
        ),
        "Gearcad_ExportStl": Command(
            "Export STL…", "Writes each gear as a mesh at nominal size.", "export", partial(actions.export, stl_files)
        ),
        **prints,
    }


_MATE = "Adds a mate to the selected gear. With two gears selected, moves the second into mesh with the first."

# Each of these is a menu and a button with a list. Its title is its name, unless it has another here.
GROUP_TITLES = {"Drive": "Drive from a duty"}
GROUPS = {
    "Gear": _gear_commands(),
    "Pair": _pair_commands(),
    "Mate": {
        "Gearcad_Mate": Command("Mate", _MATE, "mate", partial(actions.mate, "")),
        "Gearcad_MateRing": Command(
            "Ring as mate", "Adds a ring around the selected gear.", "pair-ring", partial(actions.mate, "ring")
        ),
        "Gearcad_MateRack": Command(
            "Rack as mate", "Adds a rack to the selected gear.", "pair-rack", partial(actions.mate, "rack")
        ),
    },
    "Train": _stage_commands(),
    "Drive": {
        **_duty_commands(),
        "Gearcad_Size": Command(
            "Size the drive", "Ranks other sizes for the load of the selected pair or train.", "size", actions.size
        ),
    },
    "Hardware": {
        "Gearcad_Shaft": Command(
            "Shaft", "Adds the shaft that each bore takes.", "shaft", partial(actions.hardware, "shaft")
        ),
        "Gearcad_Key": Command("Key", "Adds the keys and the set screws.", "key", partial(actions.hardware, "key")),
        "Gearcad_Screw": Command(
            "Lead screw", "Adds a lift's screw and nut.", "screw", partial(actions.hardware, "screw")
        ),
    },
    "Export": _export_commands(),
}

SINGLES = {
    "Gearcad_Edit": Command(
        "Edit", "Opens the selected gear, pair or train.", "edit", lambda: actions.edit(actions.selected()[0])
    ),
    "Gearcad_CheckFit": Command(
        "Check fit",
        "Cuts a section, and labels clearances and clashes. Select a shaft of your own too, to check it.",
        "fit",
        actions.check_fit,
    ),
    "Gearcad_Turn": Command("Turn", "Turns the pair or the train at its true ratio.", "turn", actions.turn),
    "Gearcad_Assembly": Command(
        "Make an assembly", "Makes one Assembly of the selected drives, with its joints.", "assembly", actions.assemble
    ),
    "Gearcad_Drawing": Command(
        "Drawing", "Makes a TechDraw page with views, pitch circles and a data table.", "drawing", actions.draw
    ),
    "Gearcad_Identify": Command(
        "Identify a gear", "Names a gear from caliper readings, and makes it.", "identify", actions.identify, False
    ),
    "Gearcad_Open": Command(
        "Open a design file…",
        "Makes the gears of a design file.",
        "open",
        files.open_design,
        False,
    ),
    "Gearcad_Save": Command(
        "Save a design file…",
        "Writes the design as a file for `gearcad build`.",
        "save",
        lambda: files.save_design(actions.selected()[0]),
    ),
    "Gearcad_Report": Command(
        "Calculation report",
        "Opens the design's report in the browser. An installed gearcad program also measures the parts for it.",
        "report",
        lambda: files.open_report(actions.selected()[0]),
    ),
    "Gearcad_Revive": Command(
        "Revive", "Makes gears editable again that were saved without the addon.", "revive", actions.revive_all
    ),
}
