"""What it takes to stop the model mix from overloading stations."""

from dataclasses import dataclass, replace

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design
from linedesigner.model.units import counted, percent
from linedesigner.simulation.risk import risk
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.question import Question, goals_for
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run


@dataclass(frozen=True)
class MixRemedy:
    """The solve under the peak policy, or with a better sequence. It has no balance if neither helps."""

    result: Result

    @property
    def is_peak(self) -> bool:
        return self.result.design.model_policy == "peak"

    @property
    def action(self) -> str:
        return "Use the peak policy" if self.is_peak else "Use the better sequence"

    def applied(self, design: Design) -> Design:
        """`design` with the remedy's policy, sequences and balance."""
        own = self.result.design
        lines = tuple(replace(line, sequence=own.by_id[line.id].sequence) for line in design.lines)
        return replace(design, lines=lines, model_policy=own.model_policy, balance=self.result.balance)

    def words(self, now: Evaluation) -> str:
        """What it costs and gains, beside the balance on show."""
        design, evaluation = self.result.design, self.result.evaluation
        if evaluation is None:
            return f"The peak policy gives no balance. {self.result.message}"
        count = evaluation.operator_count
        extra = count - now.operator_count
        cost = f"{counted(extra, 'more operator')} ({count} in all)" if extra > 0 else "no more operators"
        doubt = ", the fewest found" * (extra > 0 and self.result.status != "optimal")
        means = "The peak policy fits every mix" if self.is_peak else "A better sequence and balance end this"
        stop = risk(design, evaluation).stop
        stops = f" The line then stops in {'under ' * (stop < 0.001)}{percent(max(stop, 0.001))} of cycles."
        return f"{means} with {cost}{doubt}." + stops * design.varies


def mix_remedy(design: Design, budget: Budget) -> MixRemedy:
    """The peak policy, unless it costs more operators than a better sequence that also ends the overloads."""
    design = prepared(design)
    goal = design.second_goal if design.second_goal in goals_for(design) else "none"
    peak = run(replace(design, model_policy="peak"), Question(then=goal), budget.part(0.5), patience=4)
    if peak.operator_count is not None and design.balance and peak.operator_count <= len(design.balance.stations):
        return MixRemedy(peak)
    ordered = run(design, Question(then="overload-time", improve_sequence=True), budget, patience=4)
    found = ordered.evaluation
    if found and not found.mix_warning and (peak.operator_count is None or found.operator_count < peak.operator_count):
        return MixRemedy(ordered)
    return MixRemedy(peak)
