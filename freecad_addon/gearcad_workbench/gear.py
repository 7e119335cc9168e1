"""A gear, rack or worm: alone, in a pair, or as an additive feature of a Body."""

from gearcad.inputs.errors import DesignError

from . import Object, Refusal, Shape
from .designs import Solved, blamed, gears_of, holders, member_name, pair_of, slots_of, solve
from .editor import arrange
from .inputs import Inputs
from .kinds import KINDS
from .properties import HIDDEN, READ_ONLY, add, bound, mark, publish, quietly, read, write
from .seats import follow_seat
from .shapes import Built, before_new_shape, set_shape
from .slots import Slot
from .verdicts import refusal, show_verdict


def shared_slots(gear: Object) -> list[Slot]:
    return [slot for slot in slots_of(gear).values() if slot.table == "pair"]


def share(gear: Object, mate: Object) -> None:
    """Gives the mate this gear's shared inputs, but for those that an expression drives there."""
    given, driven = {*gear.Stated, *bound(gear)}, bound(mate)
    with quietly():
        for slot in shared_slots(gear):
            if slot.name in driven:
                continue
            if slot.name in given and read(mate, slot) != read(gear, slot):
                write(mate, slot, read(gear, slot))
            if slot.name in given or slot.name in mate.Stated:
                mark(mate, slot.name, slot.name in given)


def _fused(obj: Object, tool: Shape) -> Shape:
    if obj.BaseFeature is None:
        return tool
    base = obj.BaseFeature.Shape.copy(False)
    base.Placement = obj.Placement.inverse() * base.Placement
    whole = base.fuse(tool)
    if obj.Refine:
        whole = whole.removeSplitter()
    if len(whole.Solids) == 1:
        return whole.Solids[0]
    if not getattr(obj.getParentGeoFeatureGroup(), "AllowCompound", False):
        raise Refusal("The gear does not touch the rest of its Body. Move it, or give it a Body of its own.")
    return whole


def _reporter(gear: Object, error: DesignError) -> Object:
    """The one object that fails for a design's bad input: the first that holds it, or else the one for them all."""
    return next((holder for holder, _ in blamed(gear, error.problems[0])), holders(gear)[-1])


class Gear(Inputs):
    _built: Built | None = None

    def start(self, obj: Object, kind: str) -> None:
        add(obj, "String", "Kind", "Gearcad", "The kind of gear.", READ_ONLY)
        obj.Kind = kind
        obj.addExtension("Part::AttachExtensionPython")
        self.adopt(obj)

    def add_properties(self, obj: Object) -> None:
        add(obj, "LinkSubGlobal", "Seat", "Gearcad", "The edge or the cylinder that this gear was made on.", HIDDEN)
        add(obj, "Bool", "BoreFollowsSeat", "Gearcad", "The bore takes the seat's diameter until you type one.", HIDDEN)
        super().add_properties(obj)

    def edited(self, obj: Object, slot: Slot | None) -> None:
        super().edited(obj, slot)
        if slot and slot.name == "Bore" and not obj.Document.Recomputing:
            obj.BoreFollowsSeat = False
        pair = pair_of(obj)
        for mate in (gear for gear in gears_of(pair) if gear is not obj):
            if slot is None or slot.table == "pair":
                share(obj, mate)
                if slot is None or slot.parameter.kind in ("choice", "flag"):
                    arrange(mate)
                    arrange(pair)
            elif slot.key == "hand":
                mark(mate, slot.name, False)  # the mate's hand follows

    def build(self, obj: Object) -> None:
        obj.positionBySupport()
        solved = None
        try:
            follow_seat(obj)
            solved = solve(obj)
            self._set_shape(obj, solved)
        except (DesignError, ArithmeticError, Refusal) as error:
            failure = refusal(obj, error)
            # Another object's expressions may be evaluated after this one, which is then recomputed again. The pair
            # comes last, so it reports what is still wrong by then.
            waiting = any(set(bound(other)) & set(slots_of(other)) for other in holders(obj) if other is not obj)
            if isinstance(error, DesignError) and (waiting or (solved is None and _reporter(obj, error) is not obj)):
                return
            raise failure from None
        name = member_name(obj)
        self.show_defaults(obj, solved)
        self._copy_mate(obj, solved)
        show_verdict(obj, solved.figures, name)
        publish(obj, "Dimensions", solved.figures[name]["dimensions"])
        publish(obj, "Duty", solved.figures[name].get("load", {}))

    def _set_shape(self, obj: Object, solved: Solved) -> None:
        name = member_name(obj)
        self._built = self._built or Built()
        solid = self._built.solid(name + solved.key, lambda: solved.drive.part(name), obj.ID)
        if obj.isDerivedFrom("PartDesign::Feature"):
            for listener in before_new_shape:
                listener(obj, solid)
            obj.Shape, obj.AddSubShape = _fused(obj, solid.shape), solid.shape
        else:
            set_shape(obj, solid)

    def _copy_mate(self, obj: Object, solved: Solved) -> None:
        """Keeps the stand-ins for the mate current, so that the gear keeps its shape if the mate is deleted."""
        if pair_of(obj) is None:
            return
        mate = next(name for name in solved.drive.names if name != member_name(obj))
        with quietly():
            for name, (_, key) in KINDS[obj.Kind].mate_keys.items():
                write(obj, slots_of(obj)[name], solved.figures[mate]["dimensions"][key])
                mark(obj, name, True)
