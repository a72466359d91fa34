"""Where an operator stands at a product, what they wait for, and whom they work with, in words. Loads no Qt."""

from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.waiting import Wait, waits_of
from linedesigner.model.balance import Station, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import listed
from linedesigner.positions import is_at_workplace


def place_words(station: Station) -> str:
    """Such as "position 3, left"; nothing on a line without workplaces."""
    return f"position {station.position}, {station.workplace}".removesuffix(", ") if station.position else ""


def waits_before(design: Design, evaluation: Evaluation, number: int) -> dict[TaskRef, Wait]:
    """A station's waits, by the task that each holds up."""
    if not is_at_workplace(design, evaluation.balance.stations[number - 1]):
        return {}
    return {wait.task: wait for wait in waits_of(evaluation.schedule.timing, number)}


def wait_words(design: Design, evaluation: Evaluation, wait: Wait) -> str:
    """Such as "Wait 4 s for 12 (Fit hinge) at station 3 (left)"."""
    words = f"Wait {design.duration(wait.end - wait.start, 3)}"
    if wait.cause is None:
        return words
    crew = evaluation.schedule.timing.crews[wait.cause]
    return f"{words} for {design.label(wait.cause)} at {_stations(evaluation, crew)}"


def partner_words(evaluation: Evaluation, ref: TaskRef, number: int) -> str:
    """Such as "with station 4 (right)"; nothing for a task that this station does alone."""
    others = [each for each in evaluation.schedule.timing.crews.get(ref, ()) if each != number]
    return f"with {_stations(evaluation, others)}" if others else ""


def teamwork_words(design: Design, evaluation: Evaluation, number: int) -> list[str]:
    """A line for each of a station's waits, and for each shared task of which it is the first station."""
    waits, lines = waits_before(design, evaluation, number), []
    for ref in evaluation.balance.stations[number - 1].tasks:
        if ref in waits:
            lines.append(f"Station {number}, before {ref.task}: w{wait_words(design, evaluation, waits[ref])[1:]}.")
        if (partners := partner_words(evaluation, ref, number)) and evaluation.schedule.timing.crews[ref][0] == number:
            lines.append(f"Station {number} does {ref.task} {partners}.")
    return lines


def _stations(evaluation: Evaluation, numbers: list[int]) -> str:
    names = [f"{number} ({evaluation.balance.stations[number - 1].workplace})" for number in numbers]
    return f"station{'s' * (len(names) > 1)} {listed(names, 12)}"
