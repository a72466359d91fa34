"""Sequences of models that follow demand."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

LONGEST_LEVELLED = 60
LONGEST = 1000
CLOSE_ENOUGH = 0.01  # of all units


def part_set(demands: Mapping[str, float]) -> dict[str, int]:
    """The fewest units in the proportions of demand: exactly if a short sequence can, and else nearly."""
    total = sum(demands.values())
    shares = {model: demand / total for model, demand in demands.items() if demand > 0}
    options = [
        {model: max(1, round(share * size)) for model, share in shares.items()}
        for size in range(1, LONGEST_LEVELLED + 1)
    ]
    for tolerance in (1e-9, CLOSE_ENOUGH):
        if close := next((each for each in options if _error(each, shares) <= tolerance), None):
            return close
    return min(options, key=lambda each: _error(each, shares))


def _error(counts: Mapping[str, int], shares: Mapping[str, float]) -> float:
    size = sum(counts.values())
    return max(abs(counts.get(model, 0) / size - shares.get(model, 0)) for model in {*counts, *shares})


def levelled(demands: Mapping[str, float]) -> tuple[str, ...]:
    """Each model's units are spread evenly over the sequence."""
    if not any(demands.values()):
        return ()
    due = [((unit + 0.5) / count, model) for model, count in part_set(demands).items() for unit in range(count)]
    return tuple(model for _, model in sorted(due, key=lambda entry: entry[0]))


def follows_demand(sequence: Sequence[str], demands: Mapping[str, float]) -> bool:
    """Whether its proportions are about as near to demand as a levelled sequence's."""
    shares = {model: demand / sum(demands.values()) for model, demand in demands.items()}
    return _error(Counter(sequence), shares) <= max(CLOSE_ENOUGH, _error(part_set(demands), shares)) + 1e-9


def parse_sequence(text: str, models: Collection[str]) -> tuple[str, ...]:
    """Names between commas or spaces; one-letter names need nothing between them, as in ABAC."""
    names: list[str] = []
    for part in filter(None, map(str.strip, re.split("[,;]", text))):
        for word in [part] if part in models else part.split():
            names += list(word) if word not in models and set(word) <= set(models) else [word]
    return tuple(names)
