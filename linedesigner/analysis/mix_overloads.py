"""The warning for a balance that fits on average, but not with every mix of models."""

from collections.abc import Iterator, Sequence

from linedesigner.analysis.figures import MIX_OVERLOAD, StationFigures
from linedesigner.analysis.mixing import Mixing
from linedesigner.model.design import Design
from linedesigner.model.units import fits, listed, number, percent
from linedesigner.model.violation import Violation


def mix_warnings(design: Design, stations: Sequence[StationFigures], mixed: Mixing) -> Iterator[Violation]:
    """One warning, if the mix takes stations over the cycle time or makes them overrun more than the confidence allows.

    Stations that are overloaded on average are violations already, and are left out.
    """
    peaks = {each.number: float(mixed.loads[each.number - 1].max()) for each in stations if not each.overloaded}

    def is_overloaded(station: StationFigures) -> bool:
        peak = peaks[station.number]
        if not fits(peak, mixed.cycle_time):
            return True
        if not design.confidence or fits(peak + station.reserve, mixed.cycle_time):
            return False
        return mixed.risk.overruns[station.number - 1] > 1 - design.confidence

    numbers = tuple(each for each in peaks if is_overloaded(stations[each - 1]))
    if not numbers:
        return
    worst = max(numbers, key=peaks.__getitem__)
    over = [each for each in numbers if not fits(peaks[each], mixed.cycle_time)]
    tight = [each for each in numbers if each not in over]
    effects = (("overloads", over), ("leaves too little reserve at", tight))
    harm = listed(f"{verb} station{'s' * (len(own) > 1)} {listed(own)}" for verb, own in effects if own)
    words = (
        f"The model mix {harm}, so the line stops in "
        f"{percent(mixed.risk.stop)} of cycles. Station {worst} needs up to {design.duration(peaks[worst])} "
        f"of the {design.duration(mixed.cycle_time, 6)} cycle."
    )
    if design.confidence:
        words += f" The confidence of {number(100 * design.confidence)} % holds only for the mean of the models."
    yield Violation(MIX_OVERLOAD, words, stations=numbers)
