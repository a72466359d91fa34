"""One round of the descent, in slices between which the caller can look at the clock."""

from typing import NamedTuple

from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.kernels.repairing.descent import descend
from linedesigner.solvers.kernels.repairing.draft import Draft, Setting

SLICE = 16_000  # steps on a line with small stations and no geometry: a few milliseconds


class Heat(NamedTuple):
    """The course of a round. `penalty` is the price of a fault at its start, which ends `hardening` times as high."""

    start: float
    end: float
    spread: float = 0.0
    escalation: float = 0.0
    penalty: float = 1.0
    hardening: float = 1.0


def anneal(setting: Setting, draft: Draft, heat: Heat, steps: int, enough: float) -> Strategy:
    """Until the steps are taken, or a legal balance that costs at most `enough` is met."""
    now, tasks, stations = draft.now[0], len(draft.segment), len(draft.levels)
    effort = (1 + tasks / stations / 10) * (1 + (setting.is_spatial or setting.rules.peak) * (0.5 + stations / 50))
    at_a_time = max(200, min(int(SLICE / effort), steps // 6 if heat.hardening > 1 else steps))
    now["heat"], now["cooling"] = heat.start, (heat.end / heat.start) ** (1 / steps)
    now["spread"], now["escalation"], draft.levels["weight"] = heat.spread, heat.escalation, 1.0
    draft.kinds["weight"] = 1.0
    for done in range(0, steps, at_a_time):
        now["penalty"] = heat.penalty * heat.hardening ** (done / steps)
        descend(setting, draft, min(at_a_time, steps - done), enough)
        if now["best_cost"] <= enough:
            return
        yield
