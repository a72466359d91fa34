"""People and equipment in the integer programme. Several lines' programmes may draw on them in one model."""

from collections.abc import Mapping, Sequence

from ortools.sat.python import cp_model

from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.station_model import StationModel
from linedesigner.solvers.problem.resources import UNLIMITED, for_one_line
from linedesigner.solvers.problem.staffing import able_tasks, worked_by

Seat = Mapping[int, cp_model.IntVar]  # for one station, whether each person works it


def add_resources(lines: Sequence[StationModel]) -> Strategy:
    """Staff and equip these lines, which have been built. People's pins count only if these are all the lines."""
    if lines[0].problem.design.people:
        yield from _add_people(lines)
    yield from _add_equipment(lines)


def _add_people(lines: Sequence[StationModel]) -> Strategy:
    model, design = lines[0].model, lines[0].problem.design
    people = (design if len(lines) > 1 else for_one_line(design)).present
    seats = [[{p: model.new_bool_var("") for p in range(len(people))} for _ in line.open] for line in lines]
    for line, own in zip(lines, seats, strict=True):
        yield from _staff_line(line, own)
    for p, person in enumerate(people):
        works = [seat[p] for own in seats for seat in own]
        model.add_exactly_one(works) if person.station else model.add_at_most_one(works)
        before = cp_model.LinearExpr.constant(0)  # the stations of the lines before this one
        for line, own in zip(lines, seats, strict=True) if person.station else ():
            for number, seat in enumerate(own, 1):
                model.add(before + number == person.station).only_enforce_if(seat[p])
            before = before + cp_model.LinearExpr.sum(line.open)


def _staff_line(line: StationModel, seats: Sequence[Seat]) -> Strategy:
    model, problem = line.model, line.problem
    is_able = able_tasks(problem, line.cycle_time)
    for k, seat in enumerate(seats):
        model.add(sum(seat.values()) == line.open[k] + line.total(k, problem.demands.extra.tolist()))
        for task, x in line.tasks_at(k).items():
            if not is_able[task].all():
                model.add_bool_or([~x, *(seat[p] for p in seat if is_able[task, p])])
        yield
    for p in range(is_able.shape[1]):
        timing = line.timing(worked_by(problem, p))
        for k, seat in enumerate(seats):
            model.add_bool_and([~x for task, x in line.tasks_at(k).items() if not is_able[task, p]]).only_enforce_if(
                seat[p]
            )
            line.add_timing(k, timing, seat[p])
        yield


def _add_equipment(lines: Sequence[StationModel]) -> Strategy:
    model, copies = lines[0].model, lines[0].problem.tools.copies.tolist()
    taken = [list[cp_model.IntVar]() for _ in copies]
    for line in lines if copies else ():
        tools = line.problem.tools
        for k in range(line.most):
            used = []
            for kind, own in enumerate(taken):
                users = {task: x for task, x in line.tasks_at(k).items() if tools.uses[task, kind]}
                if users:
                    used.append(_any_of(model, [[x] for x in users.values()]))
                    is_doubled = line.is_u and not tools.is_portable[kind] and copies[kind] < UNLIMITED
                    own += _stretches_with(line, users) if is_doubled else used[-1:]
            model.add(cp_model.LinearExpr.sum(used) <= tools.per_station)
            yield
    for own, most in zip(taken, copies, strict=True):
        model.add(cp_model.LinearExpr.sum(own) <= most)


def _stretches_with(line: StationModel, users: Mapping[int, cp_model.IntVar]) -> list[cp_model.IntVar]:
    """Whether a station's first stretch holds any of these tasks, and whether its second does."""
    first = _any_of(line.model, [[x, ~line.is_second[task]] for task, x in users.items()])
    second = _any_of(line.model, [[x, line.is_second[task]] for task, x in users.items()])
    for x in users.values():
        line.model.add_bool_or([~x, first, second])
    return [first, second]


def _any_of(model: cp_model.CpModel, cases: Sequence[Sequence[cp_model.LiteralT]]) -> cp_model.IntVar:
    """A variable that must be true if all the conditions of some case are."""
    result = model.new_bool_var("")
    for conditions in cases:
        model.add_bool_or([result]).only_enforce_if(conditions)
    return result
