"""The shop floor's rules, the people and the equipment in the CP-SAT model of a line with workplaces."""

import math
from itertools import chain

import numpy as np

from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.teams.model import TeamModel, total

FINENESS = 10**11  # amounts and lengths are rounded to so many parts, in the way that rules out no balance


def add_rules(team: TeamModel) -> Strategy:
    yield from chain(_groups(team), _capacities(team), _equipment(team), _people(team), _zones(team))


def _groups(team: TeamModel) -> Strategy:
    model, groups = team.model, team.line.problem.groups
    for group in groups.separate:
        for own in team.does.values():
            model.add_at_most_one(own[task] for task in group if task in own)
        yield
    for group in groups.joined:
        homes = [(team.flag(), own) for own in team.does.values() if all(task in own for task in group)]
        model.add_bool_or(home for home, _ in homes)
        for home, own in homes:
            others = [~x for task, x in own.items() if task not in group] if group in groups.sealed else []
            model.add_bool_and([*(own[task] for task in group), *others]).only_enforce_if(home)
        yield


def _capacities(team: TeamModel) -> Strategy:
    problem = team.line.problem
    for amounts, limit in zip(problem.demands.amounts.T, problem.capacities.limit, strict=True):
        parts = np.floor(amounts / (limit or 1.0) * FINENESS).astype(np.int64).tolist()
        for seat, own in team.does.items():
            team.model.add(total([parts[task] * x for task, x in own.items()]) <= FINENESS * team.used[seat])
        yield


def _equipment(team: TeamModel) -> Strategy:
    model, tools = team.model, team.line.problem.tools
    has = {seat: [team.flag() for _ in tools.copies] for seat in team.does}
    for kind, copies in enumerate(tools.copies.tolist()):
        for seat, own in team.does.items():
            model.add_bool_and(~x for task, x in own.items() if tools.uses[task, kind]).only_enforce_if(
                ~has[seat][kind]
            )
        model.add(total([own[kind] for own in has.values()]) <= copies)
        yield
    for kinds in filter(None, has.values()):
        model.add(total(kinds) <= tools.per_station)


def _people(team: TeamModel) -> Strategy:
    """A task lasts as long as each of its crew would take."""
    model, present = team.model, team.line.alone.present
    if not present:
        return
    for seat, used in team.used.items():
        team.works[seat] = [team.flag() for _ in present]
        model.add(total(team.works[seat]) == used)
    for index, person in enumerate(present):
        helps = [team.flag() for _ in team.tasks]
        model.add_bool_and(~helps[task] for task in team.tasks if not team.is_able[index, task])
        for sizes, spans in zip(team.sizes[:, index].tolist(), team.spans, strict=True):
            model.add(total([size * x for size, x in zip(sizes, helps, strict=True)]) <= team.cycle)
            for task in team.tasks:
                model.add(spans[task] >= sizes[task]).only_enforce_if(helps[task])
        for seat, own in team.does.items():
            for task, x in own.items():
                model.add_bool_or([~x, ~team.works[seat][index], helps[task]])
            yield
        seats = [own[index] for own in team.works.values()]
        model.add_exactly_one(seats) if person.station else model.add_at_most_one(seats)
        if person.station:
            _pin(team, index, person.station)
    if len(pins := [each.station for each in present if each.station]) > len(set(pins)):
        model.add_bool_or([])


def _pin(team: TeamModel, person: int, number: int) -> None:
    """Stations are numbered by position, and in any order within one."""
    for seat, works in team.works.items():
        before = total([used for other, used in team.used.items() if other[0] < seat[0]])
        up_to = total([used for other, used in team.used.items() if other[0] <= seat[0]])
        team.model.add(before < number).only_enforce_if(works[person])
        team.model.add(up_to >= number).only_enforce_if(works[person])


def _zones(team: TeamModel) -> Strategy:
    """A task's place is the length of the tasks that start before it. Those that start at once may be in any order."""
    model, problem, clock = team.model, team.line.problem, team.clock[0]
    if not problem.demands.placed.any():
        return
    team.track = track = [model.new_int_var(0, len(team.tasks), "") for _ in team.tasks]
    for task, others in enumerate(problem.network.needs[FRONT]):
        for other in others:
            model.add(track[other] < track[task])
    scale, limits = FINENESS / (problem.end or 1.0), (problem.demands.earliest, problem.demands.latest)
    lengths = np.rint(problem.length * scale).astype(np.int64).tolist()
    for task in np.flatnonzero(problem.demands.placed).tolist():
        leads = {other: team.flag() for other in team.tasks if other != task}
        for other, x in leads.items():
            for first, second, case in ((other, task, x), (task, other, ~x)):
                model.add(track[first] < track[second]).only_enforce_if(case)
                model.add(clock[first] <= clock[second]).only_enforce_if(case)
        place = total([lengths[other] * x for other, x in leads.items()])
        low, high = (np.clip(each[task] * scale, -FINENESS, 2 * FINENESS) for each in limits)
        model.add(place >= math.floor(low) - len(lengths))
        model.add(place <= math.ceil(high) + len(lengths))
        yield
