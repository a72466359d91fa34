"""What a solve is asked."""

import math
from dataclasses import dataclass
from typing import Literal

from linedesigner.model.checks import MOST_STATIONS, check_count, check_number
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.resources import EQUIPMENT_COST, EVEN

Quantity = Literal["stations", "cycle time", "stations × cycle time"]
GOALS = {
    "none": "None",
    "comfort": "Even loads with little walking",
    "smoothness": "Even loads",
    "walking": "Least walking",
    "concentrate-idle": "Idle time in one station",
    "deviation": "Even loads for every model",
    "overload-time": "Least overload time",
    "overload-count": "Fewest overloads",
    "stop-probability": "Fewest line stops",
    "idle-variance": "Least variance of idle time",
}


MODEL_GOALS = ("deviation", "overload-time", "overload-count")
GOAL_NAMES = ", ".join([*GOALS, EQUIPMENT_COST, f"{EVEN}LIMIT"])


def evened_limit(goal: str) -> str:
    """The id of the limit that a second goal evens out; empty for any other goal."""
    return goal.removeprefix(EVEN) if goal.startswith(EVEN) else ""


def goals_for(design: Design) -> dict[str, str]:
    """The titles of the second goals that a design can be given."""
    cost = {EQUIPMENT_COST: "Least equipment cost"} if design.equipment else {}
    return GOALS | cost | {EVEN + limit.id: f"Even {limit.id}" for limit in design.limits}


def check_goal(design: Design, goal: str) -> None:
    names = [limit.id for limit in design.limits]
    if (name := evened_limit(goal)) and name not in names:
        known = f"its limits are {', '.join(names)}" if names else "it has no limits"
        raise DesignError(f"the second goal evens out {name}, which the design does not have; {known}")


@dataclass(frozen=True)
class Question:
    """With no count and no range, it is the fewest stations at the design's cycle time."""

    stations: int | None = None
    cycle_range: tuple[float, float] | None = None
    station_range: tuple[int, int] | None = None
    then: str = "none"
    method: str = "auto"
    improve_sequence: bool = False

    @property
    def quantity(self) -> Quantity:
        if self.cycle_range or self.station_range:
            return "stations × cycle time"
        return "stations" if self.stations is None else "cycle time"

    @property
    def cycle_limits(self) -> tuple[float, float]:
        return self.cycle_range or (0.0, math.inf)

    def check(self) -> None:
        if self.then not in (*GOALS, EQUIPMENT_COST) and not evened_limit(self.then):
            raise DesignError(f"the second goal is {self.then!r}, but must be one of {GOAL_NAMES}")
        if self.improve_sequence and (self.then not in MODEL_GOALS or self.method == "sparling-smoothing"):
            raise DesignError(
                f"the sequence is improved only by the annealer, with one of the second goals {', '.join(MODEL_GOALS)}"
            )
        if self.stations is not None and (self.cycle_range or self.station_range):
            raise DesignError("ask for a number of stations or for a range, not both")
        for count in (self.stations, *(self.station_range or ())):
            check_count(count, "the number of stations", 1, MOST_STATIONS)
        for time in self.cycle_range or ():
            check_number(time, "the cycle time", positive=True)
        for name, (low, high) in (("cycle times", self.cycle_limits), ("stations", self.station_range or (1, 1))):
            if low > high:
                raise DesignError(f"the range of {name} runs from {low:g} down to {high:g}; give the lower end first")
