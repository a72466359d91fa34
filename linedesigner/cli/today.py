"""The command that rebalances for the people who are in today."""

from argparse import Namespace
from pathlib import Path

from linedesigner.cli.commands import answer_file, interrupted, interruptible
from linedesigner.cli.output import say
from linedesigner.model.design import Design
from linedesigner.solvers.rebalancing.today import plan_today, today_in_words
from linedesigner.solvers.result import Result


def today_file(path: Path, flags: Namespace) -> int:
    return answer_file(path, flags, _planned)


def _planned(design: Design, flags: Namespace) -> Result:
    with interruptible():
        result = plan_today(
            design,
            None if flags.absent is None else [name for text in flags.absent for name in _names(design, text)],
            stations=flags.stations,
            time_limit=flags.time_limit,
            memory_limit=flags.memory_limit,
            threads=flags.threads,
            seed=flags.seed,
            cancelled=interrupted.is_set,
        )
    if result.evaluation and not flags.json:
        say(" ".join(today_in_words(result)))
    return result


def _names(design: Design, text: str) -> list[str]:
    """Commas separate names, unless the whole text is someone's, such as "Doe, Jane"."""
    is_one = any(text in (each.id, each.name) for each in design.people)
    return [name.strip() for name in ([text] if is_one else text.split(",")) if name.strip()]
