"""From a design to its train, with every stage in its place and every gear on its shaft."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..families.cluster import with_stepped_planets
from ..geometry.transforms import translation
from ..inputs.design import Design, with_changes
from ..inputs.errors import DesignError
from ..inputs.member import Hub
from ..inputs.parameters import under
from ..model.gear import Gear, Placement
from ..model.notes import Notebook
from ..model.train import Train
from ..stages.series import Joint, in_series, lay_out_stages
from .bores import hub_diameter, with_member
from .carriers import cage
from .demand import Demand, cases_of, tooth_forces
from .fitting import fitted
from .lines import Line, line_of, members_of_shafts, tables_of
from .mounts import clear_span, gap_beside
from .places import Bay, Plan, bays
from .planets import PlanetMount, mount_planet
from .room import Clash, clashes, rack_clashes
from .seats import sides_of
from .sizes import Sized, fails, size_shaft, with_unbalance
from .stiffness import supports, tilts
from .strength import rate_shaft
from .wider_seat import with_wider_seats

_WITH_A_LAYOUT = ("keyway", "set_screws", "shaft_material", "bore_chamfer")  # keys that may go with its bore
_OF_A_SHAFT = frozenset(("shaft", "key", "bearing", "deflection", "peak"))  # checks
DemandOn = Callable[[Train], Demand | None]


class Layout(NamedTuple):
    """A train with its shafts, and what was found for them on the way."""

    train: Train
    shafts: Sequence[tuple[Line, Sized]] = ()  # in the order of the train's
    planets: Mapping[str, PlanetMount] = {}  # by their carriers' names
    clashes: Sequence[Clash] = ()


def _bare_offset(train: Train, members: list[str], plan: Plan) -> float:
    """Between two members that get no shaft. There is room for the lengths of shaft that are drawn in their bores."""
    first, second = (clear_span(train, name, train.carriers) for name in members)
    gears = [gear for name in members for each, gear in train.gears.items() if each in train.stage_of(name).placements]
    bores = sum(train.gears[name].body.bore for name in members if name in train.gears)
    return first[1] + max(bores, *map(gap_beside, gears)) + plan.room - second[0]


class _Arranger:
    """`loose` has its stages in their phases and directions, which is all that the forces depend on."""

    def __init__(self, design: Design, stages: Train, loose: Train, demand: Demand | None, notes: Notebook) -> None:
        self.design, self.stages, self.groups = design, stages, members_of_shafts(loose)
        self.demand, self.forces = demand, tooth_forces(loose, demand) if demand else {}
        self.planets, self.lines = dict[str, PlanetMount](), list[Line | None]([None] * len(self.groups))
        carriers, tables = {}, tables_of(design, len(self.groups))
        if demand or design.shaft or any(stage.planet_bearing for stage in design.stage or ()):
            for stage in loose.planetary_stages:
                table = design.stages[stage.name].planet_bearing
                planet = mount_planet(loose, stage, table, demand, self.forces, notes)
                carriers[stage.carrier] = cage(loose, stage, planet)
                self.planets[stage.carrier] = planet.in_cage(carriers[stage.carrier])
            self.lines = [
                line_of(f"shaft{number}", table, members, loose, carriers, demand, self.forces)
                for number, (table, members) in enumerate(zip(tables, self.groups, strict=True), 1)
            ]
        self.loose = replace(loose, carriers=carriers)
        self.parallel = [loose.stage_of(name).is_driven_from_beside(name) for name, *_ in self.groups]

    def _placed(self, plan: Plan, sized: Mapping[str, Sized]) -> Train:
        if not self.design.stage:
            return self.loose
        joints = []
        for members, line in zip(self.groups, self.lines, strict=True):
            if len(members) == 2:
                first, second = (sized[line.name].shaft.origins[name] for name in members) if line else (0, 0)
                joints.append(Joint(second - first if line else _bare_offset(self.loose, members, plan)))
        train = in_series(self.design, self.stages, joints, Notebook()) if joints else self.loose
        return replace(train, carriers=self.loose.carriers)

    def _sized(self, line: Line, bay: Bay, plan: Plan) -> tuple[Line, Sized]:
        """Only a shaft that fails, with no waiver, gets the last resorts. One that works keeps its sizes."""
        sized, waived = size_shaft(line, bay, plan), (self.design.service and self.design.service.waive) or ()
        if self.demand is None or not _OF_A_SHAFT.isdisjoint(waived):
            return line, sized
        if any(sides_of(line)[mount.name] for mount in line.between) and fails(line, sized):
            plan = plan._replace(past_overhangs=True)
            sized = size_shaft(line, bay, plan)
        wider = with_wider_seats(line, sized, self.loose, self.demand)
        return (wider, size_shaft(wider, bay, plan)) if wider else (line, sized)

    def _as_rated(self, line: Line, sized: Sized) -> tuple[Line, Sized]:
        if not (self.demand and self.demand.is_rated_otherwise and sized.rating):
            return line, sized
        found = cases_of(self.demand.as_rated, self.loose, [mount.name for mount in line.mounts])
        cases = sized.rating.cases._replace(
            speeds=found.speeds, turns=found.turns, hours=found.hours, reversing=found.reversing, one_way=found.one_way
        )
        rating = rate_shaft(sized.shaft, sized.rating.carried, cases)
        return line, sized._replace(rating=with_unbalance(line, rating, counted=sized.rating.cases.speeds))

    def attempt(self, plan: Plan) -> tuple[Layout, Notebook]:
        found = zip(self.lines, bays(self.lines, self.parallel, plan), strict=True)
        pairs = [self._as_rated(*self._sized(line, bay, plan)) for line, bay in found if line and bay]
        train = self._placed(plan, {line.name: each for line, each in pairs})
        shafts = []
        notes = Notebook()
        for line, each in pairs:
            name = line.mounts[0].name
            own = train.placements[name]
            placement = Placement(own.rest @ translation(z=-each.shaft.origins[name]), own.spin)
            shafts.append((line, each._replace(shaft=replace(each.shaft, placement=placement))))
        train = train.with_gears(*(gear for planet in self.planets.values() for gear in planet.gears))
        train = fitted(train, shafts, notes)
        return Layout(train, shafts, self.planets, clashes(train) if len(self.groups) > 2 or shafts else ()), notes

    def plans(self, tried: Sequence[Layout]) -> Iterator[Plan]:
        """The usual arrangement first, and then ever roomier ones. `tried` grows as they are tried."""
        free = [line is None or not line.table.gears_at for line in self.lines]
        if sum(bool(line and len(line.between) == 2) for line in self.lines) > 1 and all(free):
            yield Plan(folded=True)
        yield Plan()
        if not any(free):
            return
        widths = [each.bearing.width for shaft in tried[-1].train.shafts for each in shaft.bearings]
        gap, gears = max(map(gap_beside, self.loose.gears.values())), self.loose.gears.values()
        apart = Plan(walls=False, room=2 * (max(widths, default=0) + gap))
        radius = round(max(gear.outside_diameter for gear in gears if not gear.slides) / 2)
        wide = apart._replace(room=apart.room + radius, overhang=radius / 2)
        yield from (apart, Plan(slim=True), wide, wide._replace(slim=True)) if widths else (wide,)


def _refuse_boreless(design: Design, train: Train) -> None:
    """Refuses keys that describe a bore, where neither the design nor the layout makes one for them."""
    for name, member in design.members.items():
        problems, is_laid = member.boreless(), bool(train.gears[name].body.bore or train.shaft_of(name))
        if refused := [p for p in problems if not (is_laid and p.key in _WITH_A_LAYOUT)]:
            raise DesignError.of(under(name, refused))


def _bevel_hubs(arranger: _Arranger) -> dict[str, float]:
    """The keys that give a hub to each bevel gear whose key needs one, with room for a bore of twice the least."""
    changes: dict[str, float] = {}
    for mount in (mount for line in arranger.lines if line for mount in line.mounts):
        if mount.gear and mount.hub_behind:
            diameter = hub_diameter(2 * mount.wanted, 2 * mount.gear.end_radii[0])
            changes |= {f"{mount.name}.hub.diameter": diameter, f"{mount.name}.hub.length": mount.hub_behind}
    return changes


def _with_slim_hub(gear: Gear, notes: Notebook) -> Gear:
    """Turns such a hub down to suit the bore that it got."""
    diameter = notes.default(f"{gear.name}.hub.diameter", hub_diameter(gear.body.bore, gear.body.hub_diameter))
    return with_member(gear, {"hub": Hub(diameter=diameter, length=gear.body.hub_length)}, notes)


def _arranger(design: Design, stages: Train, demand_on: DemandOn, notes: Notebook) -> _Arranger:
    loose = in_series(design, stages, [Joint(0)] * (len(stages.stages) - 1), notes) if design.stage else stages
    return _Arranger(design, stages, loose, demand_on(loose), notes)


def _copy_notes(notes: Notebook, others: Notebook) -> None:
    notes.defaults |= others.defaults
    notes.not_checked += others.not_checked
    for finding in others.findings:
        notes.add(finding)


def arranged(design: Design, stages: Train, demand_on: DemandOn, notes: Notebook) -> Layout:
    """Places the stages of `lay_out_stages`. With a load or a `[[shaft]]` it adds shafts, bearings and carriers."""
    arranger = _arranger(design, stages, demand_on, notes)
    if hubs := _bevel_hubs(arranger):
        with_hubs, own = with_changes(design, hubs), Notebook()
        arranger = _arranger(with_hubs, lay_out_stages(with_hubs, own), demand_on, own)
        notes.defaults |= own.defaults | hubs
    tried, books = list[Layout](), []
    for plan in arranger.plans(tried):
        layout, book = arranger.attempt(plan)
        tried.append(layout)
        books.append(book)
        if not layout.clashes:
            break
    best = min(range(len(tried)), key=lambda place: len(tried[place].clashes))
    layout, train = tried[best], tried[best].train
    _copy_notes(notes, books[best])
    train = train.with_gears(
        *(_with_slim_hub(gear, notes) for gear in train.gears.values() if f"{gear.name}.hub.length" in hubs)
    )
    _refuse_boreless(design, train)
    train = with_stepped_planets(train, notes)
    ratings = [each.rating for _, each in layout.shafts if each.rating]
    train = replace(train, supports=supports(train), tilts=tilts(train, ratings, arranger.forces))
    return layout._replace(train=train, clashes=[*layout.clashes, *rack_clashes(train)])
