"""The commands and their flags."""

import argparse
from pathlib import Path

from linedesigner import __version__
from linedesigner.solvers.methods import METHODS
from linedesigner.solvers.question import GOALS

COMMANDS = ("solve", "check", "export", "convert", "staffing", "widths", "compare", "arrange", "distances")
FILE_HELP = "a design, a task table, an .alb or an .IN2 file"


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="linedesigner",
        usage="linedesigner [FILE]\n       linedesigner COMMAND ...",
        description="Balance straight and U-shaped assembly lines. With no command, opens the window.",
        epilog="Exit status: 0 done; 1 no legal balance, or violations found; 2 bad input or usage.",
    )
    top.add_argument("--version", action="version", version=f"Line Designer {__version__}")
    commands = top.add_subparsers(
        dest="command", required=True, title="commands", metavar="COMMAND", prog="linedesigner"
    )

    solve = commands.add_parser("solve", help="balance each file in turn")
    solve.add_argument("files", nargs="+", type=Path, metavar="FILE", help=FILE_HELP)
    solve.add_argument("-o", "--output", type=Path, metavar="OUT", help="save the design with its balance")
    check = _one_file(commands.add_parser("check", help="evaluate the stored balance and list its violations"))
    export = _one_file(commands.add_parser("export", help="write a report; solves first if no balance is stored"))
    export.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=".pdf or .png")
    convert = _one_file(commands.add_parser("convert", help="write the design in another format"))
    convert.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=".linedesign, .csv or .alb")

    staffing = _one_file(commands.add_parser("staffing", help="the shortest cycle time for each number of operators"))
    widths = _one_file(commands.add_parser("widths", help="operators, walking and floor area against a U's width"))
    widths.add_argument("--line", metavar="ID", help="default: the first U")
    compare = _one_file(commands.add_parser("compare", help="run every method, each for the time limit"))

    arrange = _one_file(commands.add_parser("arrange", help="move the lines so that they can share operators"))
    arrange.add_argument("-o", "--output", type=Path, metavar="OUT", help="save the design with its new places")
    arrange.add_argument(
        "--distance", type=float, metavar="D", help="assumed between openings while choosing who shares"
    )
    distances = _one_file(commands.add_parser("distances", help="the walking distances between the lines' openings"))

    for command in (solve, export, compare):
        _question_flags(command)
    for command in (solve, export):
        command.add_argument("--then", choices=list(GOALS), default="none", metavar="GOAL", help=", ".join(GOALS))
    for command in (solve, export, arrange):
        command.add_argument("--method", choices=list(METHODS), default="auto", metavar="NAME", help=", ".join(METHODS))
    for command in (solve, check, export, convert, staffing, widths, compare, arrange, distances):
        command.add_argument("--cycle-time", type=float, metavar="C", help="in place of the file's own")
        command.add_argument("--shape", choices=("u", "straight"), help="overrides every line's shape")
    for command in (solve, export, staffing, widths, compare, arrange):
        _search_flags(command)
    for command in (solve, check, export, staffing, widths, compare, arrange, distances):
        command.add_argument("--json", action="store_true", help="print one JSON object per file, each on one line")
    return top


def _one_file(command: argparse.ArgumentParser) -> argparse.ArgumentParser:
    command.add_argument("files", nargs=1, type=Path, metavar="FILE", help=FILE_HELP)
    return command


def _question_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("other questions than the fewest stations at the cycle time")
    group.add_argument("--stations", type=int, metavar="M", help="the shortest cycle time with at most M stations")
    words = "the least stations × cycle time within this range of"
    group.add_argument("--cycle-range", type=float, nargs=2, metavar=("LO", "HI"), help=f"{words} cycle times")
    group.add_argument("--station-range", type=int, nargs=2, metavar=("LO", "HI"), help=f"{words} stations")


def _search_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("search")
    group.add_argument("--time-limit", type=float, default=10.0, metavar="S", help="seconds per file (default 10)")
    group.add_argument("--memory-limit", type=float, default=640, metavar="MB", help="for its tables (default 640)")
    group.add_argument("--threads", type=int, metavar="N", help="default: all cores but one")
    group.add_argument("--seed", type=int, default=0, metavar="N", help="default 0")
