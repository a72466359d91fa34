"""What a solve is asked."""

import math
from dataclasses import dataclass
from typing import Literal

from linedesigner.model.checks import MOST_STATIONS, check_count, check_number
from linedesigner.model.errors import DesignError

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
        if self.then not in GOALS:
            raise DesignError(f"the second goal is {self.then!r}, but must be one of {', '.join(GOALS)}")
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
