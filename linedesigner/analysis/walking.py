"""The rules of a balance that come from walking."""

from collections.abc import Iterator

from linedesigner.floor.interference import interferences
from linedesigner.floor.loops import Layout, Loop
from linedesigner.model.violation import Violation


def walking_violations(layout: Layout) -> Iterator[Violation]:
    loops = [Loop((), (), 0.0) if each.is_at_workplace else each for each in layout.loops]
    for number, loop in enumerate(loops, 1):
        if blocked := tuple(leg.route for leg in loop.legs if leg.blocked):
            words = f"Station {number} has no way round: benches or obstacles wall it in."
            yield Violation("blocked", words, stations=(number,), places=blocked)
    for found in interferences(loops):
        walker, other = found.walker + 1, found.other + 1
        words = (
            f"The paths of stations {walker} and {other} cross."
            if found.kind == "crosses"
            else f"Station {walker} walks through the workplace of station {other}."
        )
        yield Violation("interference", words, stations=(walker, other), places=(found.where,))
