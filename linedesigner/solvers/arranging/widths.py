"""Other widths for the free U-lines."""

from dataclasses import replace

from linedesigner.editing.edits import with_lines
from linedesigner.editing.shaping import with_width
from linedesigner.floor.track import Track, misfit
from linedesigner.model.design import Design, Line
from linedesigner.model.units import METRES
from linedesigner.solvers.arranging.layout import Layout
from linedesigner.solvers.arranging.teams import bare
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.question import Question
from linedesigner.solvers.solve import run

NARROWEST_METRES = 0.9  # an operator must be able to turn round
MOST_SHARE = 0.6  # of the track
BETTER_FACTORS = (1, 0.75, 0.5, 1.3)
FITTING_FACTORS = (0.6, 0.0, 1.5, 2.2)


def _scaled(design: Design, line: Line, factor: float) -> Line:
    size = Track(line).arms
    if line.fixed or line.shape != "u" or factor == 1:
        return line
    least, most = NARROWEST_METRES / METRES[design.length_unit], MOST_SHARE * size.length
    width = min(max(round(size.width * factor, 2), min(round(least, 2), size.width)), max(most, size.width))
    return line if misfit(design, changed := with_width(line, width)) else changed


def with_fitting_widths(design: Design) -> list[Design]:
    """Narrower lines take less floor, and wider ones are shorter."""
    return [replace(design, lines=tuple(_scaled(design, line, f) for line in design.lines)) for f in FITTING_FACTORS]


def with_best_widths(design: Design, question: Question, budget: Budget) -> Design:
    """Each line at the width at which it needs the fewest operators by itself, and then the least walking."""
    lines = []
    for index, line in enumerate(design.lines):
        own, found = budget.part(1 / (len(design.lines) - index)), []
        for turn, factor in enumerate(BETTER_FACTORS if line.tasks and not line.fixed and line.shape == "u" else ()):
            alone = with_lines(bare(design), [_scaled(design, line, factor)])
            if (result := run(alone, question, own.part(1 / (len(BETTER_FACTORS) - turn)))).evaluation:
                found.append(Layout(result))
        lines.append(min(found, key=lambda each: each.rank).result.design.lines[0] if found else line)
    return replace(design, lines=tuple(lines))
