"""The workbench. Until it is activated or one of its objects is opened, nothing else of the addon is imported."""

from dataclasses import dataclass
from pathlib import Path

import FreeCADGui


@dataclass(frozen=True)
class _Group:
    """A toolbar button with a list of commands."""

    title: str
    names: tuple[str, ...]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.title}

    def GetCommands(self) -> tuple[str, ...]:
        return self.names


class GearcadWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Gearcad"
    ToolTip = "Gears and gear drives with exact teeth, rated while you edit them"
    Icon = str(Path(__file__).parents[1] / "icons" / "workbench.svg")

    def Initialize(self) -> None:
        from .commands import GROUP_TITLES, GROUPS, SINGLES

        buttons = []
        for group, commands in GROUPS.items():
            title = GROUP_TITLES.get(group, group)
            for name, command in commands.items():
                FreeCADGui.addCommand(name, command)
            buttons.append(f"Gearcad_{group}Group")
            FreeCADGui.addCommand(buttons[-1], _Group(title, tuple(commands)))
            self.appendMenu(["Gear&cad", title], list(commands))
        for name, command in SINGLES.items():
            FreeCADGui.addCommand(name, command)
        self.appendMenu("Gear&cad", list(SINGLES))
        self.appendToolbar("Gearcad", [*buttons[:-1], "Separator", *SINGLES, buttons[-1]])

    def attach_view(self, obj: object) -> None:
        """Gives a new or opened object its view provider, so that it need know nothing of the display."""
        from .view import attach_view

        attach_view(obj)

    def edit(self, obj: object) -> None:
        """Opens an object's panel. Its view asks for this, whichever workbench is active."""
        from .actions import edit

        edit(obj)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    FreeCADGui.addWorkbench(GearcadWorkbench())
