"""The people of a draft: what they add to a level's time and faults, and the moves that exchange them."""

from linedesigner.solvers.kernels.chance import draw
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.repairing.draft import FAULT, NONE, Draft, Setting
from linedesigner.solvers.kernels.repairing.segments import level_of, mark, opposite

CANDIDATES = 5  # at most, of whom a seat is offered to the most suitable


@part
def gather_crew(setting: Setting, draft: Draft, level: int) -> int:
    """List a level's seats in `draft.crew`, and return their number."""
    extra, count = setting.resources.extra, 1
    draft.crew[0] = level
    for index in range(extra[len(draft.segment)]):
        seat = len(draft.levels) + index
        if level_of(draft, draft.segment[draft.seats[seat]["task"]]) == level:
            draft.crew[count] = seat
            count += 1
    return count


@part
def effort_of(setting: Setting, draft: Draft, task: int, crew: int) -> tuple[float, float, int]:
    """The delay and the factor of the gathered crew's slowest at a task, and how many of them cannot do it."""
    delay, factor, barred = 0.0, 0.0, 0
    for index in range(crew):
        effort = setting.resources.effort[task, draft.seats[draft.crew[index]]["person"]]
        delay, factor, barred = max(delay, effort["delay"]), max(factor, effort["factor"]), barred + effort["is_barred"]
    return delay, factor, barred


@part
def missing_people(setting: Setting, draft: Draft, level: int, crew: int) -> int:
    """How many who are pinned to a level are not in its gathered crew. The last station answers for pins beyond it."""
    people, number, count = setting.resources.people, draft.levels[level]["number"], 0
    for person in range(len(people)):
        count += min(people[person]["pin"], len(draft.levels)) == number
    for index in range(crew):
        count -= people[draft.seats[draft.crew[index]]["person"]]["pin"] == number
    return count


@part
def displaced_people(setting: Setting, draft: Draft, level: int, crew: int) -> int:
    """How many of a level's gathered crew have an old station that is another."""
    count = 0
    for index in range(crew):
        home = setting.resources.people[draft.seats[draft.crew[index]]["person"]]["home"]
        count += home != 0 and home != draft.levels[level]["number"]
    return count


@part
def level_at(draft: Draft, seat: int) -> int:
    """The level that a seat belongs to; NONE if its person is not used."""
    if seat < len(draft.levels):
        return seat
    task = draft.seats[seat]["task"]
    return NONE if task == NONE else level_of(draft, draft.segment[task])


@part
def exchange(draft: Draft, one: int, other: int) -> None:
    draft.seats[one]["person"], draft.seats[other]["person"] = draft.seats[other]["person"], draft.seats[one]["person"]


@part
def swap_people(draft: Draft, one: int, other: int) -> None:
    """Let the people in two seats change places, on trial."""
    now = draft.now[0]
    draft.swapped[now["swaps"], 0], draft.swapped[now["swaps"], 1] = one, other
    now["swaps"] += 1
    exchange(draft, one, other)
    for seat in (one, other):
        if level_at(draft, seat) != NONE:
            mark(draft, level_at(draft, seat))


@part
def unswap_people(draft: Draft) -> None:
    for index in range(draft.now[0]["swaps"] - 1, -1, -1):
        exchange(draft, draft.swapped[index, 0], draft.swapped[index, 1])


@part
def misfit(setting: Setting, draft: Draft, level: int, person: int) -> float:
    """Roughly the fault that a person would bring to a level."""
    time, barred = 0.0, 0
    for index in (level, opposite(draft, level)):
        task = draft.segments[index]["first"]
        while task != NONE:
            effort = setting.resources.effort[task, person]
            time, barred = time + setting.line.cost[task] + effort["delay"], barred + effort["is_barred"]
            task = draft.links[task, 1]
    is_pinned_here = setting.resources.people[person]["pin"] == draft.levels[level]["number"]
    return max(0.0, time / setting.line.limit - 1) + FAULT * barred - is_pinned_here


@part
def reseat(setting: Setting, draft: Draft, level: int) -> None:
    """Give a level another person. The level that loses them may take a third in turn, and so on."""
    seat = draft.crew[draw(draft.random, gather_crew(setting, draft, level))]
    while level != NONE and draft.now[0]["swaps"] < len(draft.swapped):
        chosen, least = seat, 1e300
        for _ in range(1 + draw(draft.random, CANDIDATES)):
            other = draw(draft.random, len(draft.seats))
            fault = misfit(setting, draft, level, draft.seats[other]["person"])
            if other != seat and fault < least:
                chosen, least = other, fault
        swap_people(draft, seat, chosen)
        seat, level = chosen, level_at(draft, chosen)
        if level != NONE and misfit(setting, draft, level, draft.seats[seat]["person"]) <= 0:
            return
        if draw(draft.random, 3) == 0:
            return
