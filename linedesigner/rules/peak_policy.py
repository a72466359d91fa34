"""The peak policy: each station must fit every mix of models that it meets, and not only their mean."""

from collections.abc import Iterator, Sequence
from functools import partial

from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.rules.base.demands import EveryMix
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule, Terms

MODEL_POLICY = Field(
    "model_policy",
    "design",
    "choice",
    "Policy",
    default="mean",
    panel="models",
    choices={"mean": "The weighted mean fits", "peak": "Every mix fits (peak)"},
)


class PeakPolicy(Rule):
    title = "the peak policy"
    fields = (MODEL_POLICY,)

    def instances(self, design: Design) -> Iterator[Instance]:
        if design.model_policy == "peak" and design.is_mixed:
            yield Instance("every model mix must fit the cycle", (), partial(MODEL_POLICY.on, value="mean"))

    def terms(self, design: Design, terms: Terms) -> Terms:
        return terms._replace(every_mix=True) if design.model_policy == "peak" else terms

    def demands(self, design: Design, line: Line) -> Iterator[EveryMix]:
        differences = (task.time_for(model) != line.times[task.id] for model in set(line.mix) for task in line.tasks)
        if design.model_policy == "peak" and any(differences):
            yield EveryMix()


def longest_work(design: Design, ref: TaskRef, people: Sequence[str] | None = None) -> float:
    """The longest duration of a task that must fit: its mean, or under the peak policy that of its slowest model."""
    if design.model_policy == "mean" or design.task(ref).model_times is None:
        return design.work(ref, None, people)
    return max(
        design.work(ref, None, people), *(design.work(ref, model, people) for model in set(design.by_id[ref.line].mix))
    )
