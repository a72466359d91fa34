"""Solve one design at other widths of its U."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from linedesigner.editing.shaping import footprint, with_width
from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import METRES, round_up
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run

WIDTHS = 12
NARROWEST_METRES = 1.0  # room for one person between the benches


@dataclass(frozen=True)
class WidthOption:
    """`area` is that of the line's outline, with its benches."""

    width: float
    area: float
    result: Result


def width_options(design: Design, line: Line, budget: Budget) -> Iterator[WidthOption]:
    """The track keeps its length; each width is balanced for the fewest operators and then the least walking."""
    if line.shape != "u" or not line.tasks or not design.walk_time:
        raise DesignError("a shape study needs a U-line with tasks, and walking switched on")
    track = Track(line)
    narrowest = min(NARROWEST_METRES / METRES[design.length_unit], track.length / 8)
    spread = np.geomspace(narrowest, track.length * 0.4, WIDTHS)
    widths = sorted({track.arms.width, *(round_up(float(width), 2) for width in spread)})
    for index, width in enumerate(widths):
        own = with_width(line, width)
        if budget.cancelled():
            return
        result = run(
            design.with_line(own), Question(then="walking"), budget.part(1 / (len(widths) - index)), patience=4
        )
        yield WidthOption(width, footprint(own), result)


def best_option(options: list[WidthOption]) -> WidthOption | None:
    """The fewest operators, then the least walking, then the least floor."""
    ranked = [
        (e.operator_count, round(e.walk, 6), each.area, k)
        for k, each in enumerate(options)
        if (e := each.result.evaluation)
    ]
    return options[min(ranked)[-1]] if ranked else None


def shape_study(
    design: Design, line: str | None = None, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0
) -> list[WidthOption]:
    """Operators, walking and floor area against the width of one U, by default the first."""
    design = prepared(design)
    if line is not None and line not in design.by_id:
        raise DesignError(f"there is no line {line}")
    own = design.by_id[line] if line else next((each for each in design.lines if each.shape == "u"), design.lines[0])
    return list(width_options(design, own, budget_for(time_limit, threads=threads, seed=seed)))
