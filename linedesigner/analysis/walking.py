"""The rules of a balance that come from walking."""

from collections.abc import Iterator

from linedesigner.analysis.figures import Violation
from linedesigner.floor.interference import interferences
from linedesigner.floor.loops import Layout
from linedesigner.floor.routes import EPS
from linedesigner.model.design import Design


def walking_violations(design: Design, layout: Layout) -> Iterator[Violation]:
    for number, loop in enumerate(layout.loops, 1):
        if blocked := tuple(leg.route for leg in loop.legs if leg.blocked):
            words = f"Station {number} has no way round: benches or obstacles wall it in."
            yield Violation("blocked", words, stations=(number,), places=blocked)
    for found in interferences(layout.loops):
        walker, other = found.walker + 1, found.other + 1
        words = (
            f"The paths of stations {walker} and {other} cross."
            if found.kind == "crosses"
            else f"Station {walker} walks through the workplace of station {other}."
        )
        yield Violation("interference", words, stations=(walker, other), places=(found.where,))
    if design.midpoint_rule:
        yield from _midpoint_violations(layout)


def _midpoint_violations(layout: Layout) -> Iterator[Violation]:
    for number, loop in enumerate(layout.loops, 1):
        for line in dict.fromkeys(run.line for run in loop.runs):
            extents = sorted(run.extent for run in loop.runs if run.line == line)
            middle = layout.tracks[line].length / 2
            if len(extents) == 2 and (extents[0].end > middle + EPS or extents[1].start < middle - EPS):
                words = f"Station {number} crosses the U, but one of its stretches passes the track's midpoint."
                yield Violation("midpoint", words, stations=(number,))
