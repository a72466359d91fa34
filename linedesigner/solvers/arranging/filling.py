"""Fill the hall: teams and single lines go one after the other to their best spots, in many orders."""

import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from linedesigner.model.design import Line
from linedesigner.solvers.arranging.gathering import gathered, upright
from linedesigner.solvers.arranging.layout import floor_area
from linedesigner.solvers.arranging.site import Site, outline
from linedesigner.solvers.arranging.spots import Frame, Group, turning
from linedesigner.solvers.arranging.teams import Team
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.demands import Floats

GATHERING_TRIES = 3


@dataclass(frozen=True)
class Filling:
    """Places for all lines, and the teams that stand together in them."""

    lines: tuple[Line, ...]
    teams: tuple[Team, ...]

    @property
    def gain(self) -> int:
        return sum(team.gain for team in self.teams)

    @property
    def rank(self) -> tuple[int, float]:
        return -self.gain, floor_area(self.lines)


class Filler:
    """Each `attempt` differs from the last. Lines that found no place come earlier in the next."""

    def __init__(self, site: Site, rng: random.Random) -> None:
        self.site, self.rng = site, rng
        self.failures = Counter[str]()
        self.fewest_left: list[str] = []  # the lines without a place in the failed attempt that came nearest
        self._corner, self._weights, self._compactness = np.zeros(2, int), np.ones(2), 0.0

    def attempt(self, teams: Sequence[Team], budget: Budget) -> Filling | None:
        """None if a line finds no place, or if the budget ends first."""
        rng, design = self.rng, self.site.design
        self._corner = np.array([rng.randrange(2), rng.randrange(2)])
        self._weights = np.array(rng.choice([(1, 0.02), (0.02, 1), (1, 1)]))
        self._compactness = rng.choice([0, 1]) if design.hall else 1
        in_teams = {name for team in teams for name in team.names}
        units = [*teams, *(Team((line.id,), ()) for line in design.lines if line.id not in in_teams)]
        lines, kept = {line.id: line for line in self.site.fixed}, []
        for unit in sorted(units, key=self._urgency, reverse=True):
            if budget.spent():
                return None
            if unit.rounds and (together := self._together(unit, list(lines.values()))):
                lines |= {line.id: line for line in together}
                kept.append(unit)
                continue
            self.failures.update(unit.names if unit.rounds else ())
            for name in (name for name in unit.names if name not in lines):
                if found := self._placed([[upright(design.by_id[name])]], list(lines.values())):
                    lines[name] = found[0]
        if left := [name for name in design.by_id if name not in lines]:
            self.failures.update(left)
            self.fewest_left = min(self.fewest_left or left, left, key=len)
            return None
        return Filling(tuple(lines[name] for name in design.by_id), tuple(kept))

    def _urgency(self, unit: Team) -> tuple[bool, float]:
        lines = [self.site.design.by_id[name] for name in unit.names]
        size = sum(outline(line).length for line in lines) * self.rng.uniform(0.6, 1.4)
        return any(line.fixed for line in lines), size * (1 + max(self.failures[name] for name in unit.names)) ** 0.5

    def _together(self, team: Team, standing: list[Line]) -> list[Line] | None:
        """In one of its shapes; or else line by line, which can reach across an aisle or round a column."""
        design = self.site.design
        is_anchored = any(design.by_id[name].fixed for name in team.names)
        if not is_anchored and team.shapes:
            shapes = self.rng.sample(team.shapes, len(team.shapes)) if self.failures else team.shapes
            if found := next(filter(None, (self._placed([shape], standing) for shape in shapes)), None):
                return found
        for attempt in range(GATHERING_TRIES):
            line = upright(design.by_id[self.rng.choice(team.names)])
            first = [] if is_anchored else self._placed([[line]], standing)
            noise = attempt * outline(line).length / 10
            found = None if first is None else gathered(self.site, team, standing + first, self.rng, noise)
            if found and team.works(design, found):
                return found
        return None

    def _placed(self, groups: Sequence[Group], standing: Group) -> list[Line] | None:
        frames = (Frame(self.site, angle, standing) for angle in self.site.angles)
        return next(filter(None, (self._placed_in(frame, groups) for frame in frames)), None)

    def _placed_in(self, frame: Frame, groups: Sequence[Group]) -> list[Line] | None:
        def cost(group: Group, _: Floats, boxes: Floats) -> Floats:
            """Towards one corner of the hall, and where the box round all lines grows least."""
            low, high = boxes[:, :2], boxes[:, 2:]
            if self.site.design.hall:
                away = np.where(self._corner, frame.walls[2:] - low, high - frame.walls[:2]) @ self._weights
            else:
                away = 0.2 * np.abs((low + high) / 2 - np.array(self.site.home) @ turning(-frame.angle)).sum(axis=1)
            if frame.taken is not None:
                low, high = np.minimum(low, frame.taken[:2]), np.maximum(high, frame.taken[2:])
            size = shapely.length(outline(group[0])) * self.rng.uniform(0, 0.03)  # varies the choice among poses
            value: Floats = away + size + 8 * self._compactness * np.sqrt((high - low).prod(axis=1))
            return value

        return frame.best(groups, cost, self.rng)
