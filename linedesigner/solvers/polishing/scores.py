"""How good a balance is for a second goal, from the sums of its stations. Lower is better."""

import math
from collections.abc import Callable, Sequence

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design
from linedesigner.model.resources import EQUIPMENT_COST
from linedesigner.rules.equipment import copies_at
from linedesigner.solvers.polishing.draft import Sums
from linedesigner.solvers.question import MODEL_GOALS, evened_limit

Score = Callable[[Sequence[Sums]], float]


def sums_of(design: Design, evaluation: Evaluation, limit: str) -> list[Sums]:
    index = {kind.id: number for number, kind in enumerate(design.equipment)}
    return [
        Sums(
            each.load,
            each.walk,
            each.sd**2,
            math.fsum(design.task(ref).amount(limit) for ref in each.tasks),
            tuple(index[name] for name in copies_at(design, station).elements()),
        )
        for each, station in zip(evaluation.stations, evaluation.balance.stations, strict=True)
    ]


def unevenness(values: Sequence[float]) -> float:
    """The smoothness index of any quantity: √Σ (largest − value)²."""
    largest = max(values)
    return math.hypot(*[largest - value for value in values])


def comfort(stations: Sequence[Sums]) -> float:
    return unevenness([each.load for each in stations]) + sum(each.walk for each in stations)


def score_for(design: Design, goal: str, cycle_time: float) -> Score | None:
    """None for a goal that only the evaluator can measure."""
    if evened_limit(goal):
        return lambda stations: unevenness([each.amount for each in stations])
    if goal in MODEL_GOALS:
        return None if design.is_mixed else _deviation if goal == "deviation" else lambda _: 0.0
    prices = [kind.cost for kind in design.equipment]
    scores: dict[str, Score] = {
        "comfort": comfort,
        "smoothness": lambda stations: unevenness([each.load for each in stations]),
        "walking": lambda stations: sum(each.walk for each in stations),
        "concentrate-idle": lambda stations: min(each.load for each in stations),
        "stop-probability": lambda stations: 1 - math.prod(_in_time(each, cycle_time) for each in stations),
        "idle-variance": _idle_variance,
        EQUIPMENT_COST: lambda stations: sum(prices[kind] for each in stations for kind in each.copies),
    }
    return scores[goal]


def _in_time(station: Sums, cycle_time: float) -> float:
    spread = math.sqrt(2 * station.variance)
    return 1 - 0.5 * math.erfc((cycle_time - station.load) / spread) if spread else 1.0


def _deviation(stations: Sequence[Sums]) -> float:
    mean = sum(each.load for each in stations) / len(stations)
    return sum(abs(each.load - mean) for each in stations)


def _idle_variance(stations: Sequence[Sums]) -> float:
    count = len(stations)
    mean = sum(each.load for each in stations) / count
    return sum((each.load - mean) ** 2 + each.variance * (count - 1) / count for each in stations) / count
