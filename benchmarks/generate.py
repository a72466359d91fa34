"""Seeded random lines, as in Sparling's thesis (part II, table 1)."""

import random
from dataclasses import replace

from linedesigner import Design, Line, Task, solve
from linedesigner.editing.edits import add_tasks, change_tasks, link, remove_tasks
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Shape

ORDER_STRENGTHS = (0.2, 0.5, 0.8)


def random_links(rng: random.Random, count: int, strength: float) -> list[list[int]]:
    """Each task's predecessors, added at random until the order strength is within 0.025 of `strength`."""
    pairs = count * (count - 1) // 2
    before: list[list[int]] = [[] for _ in range(count)]
    above, related = [0] * count, 0
    while related < (strength - 0.02) * pairs:
        first, second = sorted(rng.sample(range(count), 2))
        if not above[second] >> first & 1:
            gained = above[first] | 1 << first
            grown = [bits | gained if task == second or bits >> second & 1 else bits for task, bits in enumerate(above)]
            total = sum(bits.bit_count() for bits in grown)
            if total <= max((strength + 0.025) * pairs, related + 1):
                above, related = grown, total
                before[second].append(first)
    return [[one for one in own if not any(above[other] >> one & 1 for other in own)] for own in before]


def random_line(rng: random.Random, count: int, strength: float, name: str = "U1") -> Line:
    tasks = tuple(
        Task(str(index + 1), rng.randint(1, 100), tuple(str(other + 1) for other in own), length=rng.randint(2, 10))
        for index, own in enumerate(random_links(rng, count, strength))
    )
    return Line(name, "u", tasks, width=rng.randint(10, 15), bench_depth=2.5)


def walking_design(count: int, seed: int) -> Design:
    """Successive seeds go through every order strength, pace and range of cycle times."""
    rng = random.Random(f"{count} {seed}")
    line = random_line(rng, count, ORDER_STRENGTHS[seed % 3])
    cycle_time = rng.randint(*((120, 200), (200, 300))[seed // 9 % 2])
    return Design((line,), length_unit="ft", cycle_time=cycle_time, walk_time=(0.15, 0.3, 0.6)[seed // 3 % 3])


def disguised(design: Design, seed: int) -> Design:
    """The same problem with its tasks renamed and its rows shuffled."""
    rng, (line,) = random.Random(seed), design.lines
    names = dict(zip(line.by_id, (f"t{n}" for n in rng.sample(range(10**6), len(line.tasks))), strict=True))
    tasks = [replace(t, id=names[t.id], predecessors=tuple(names[p] for p in t.predecessors)) for t in line.tasks]
    rng.shuffle(tasks)
    return replace(design, lines=(replace(line, tasks=tuple(tasks)),))


def random_floor(seed: int, count: int | None = None) -> Design:
    """Lines that are free to move, as in part III, section 4.1: 3 to 9 out of thirty lines of 7 to 18 tasks.

    The thesis's own task times are not at hand. These are drawn to come near what it says of its floors: a longest task
    of about 200 s, and 19.9 operators when the lines are balanced separately.
    """
    stock = random.Random("thirty lines")
    pool = [random_line(stock, stock.randint(7, 18), ORDER_STRENGTHS[k % 3]) for k in range(30)]
    pool = [
        replace(line, tasks=tuple(replace(task, time=round(stock.triangular(1, 220, 1))) for task in line.tasks))
        for line in pool
    ]
    rng = random.Random(f"floor {seed}")
    lines = []
    for k, line in enumerate(rng.sample(pool, count or rng.randint(3, 9))):
        tasks = tuple(replace(task, walk_share=0.8) for task in line.tasks)
        lines.append(replace(line, id=f"U{k + 1}", tasks=tasks, width=14, origin=(0, 24 * k)))
    longest = max(task.time or 0 for line in lines for task in line.tasks)
    cycle_time = rng.randint(int(longest) + 10, 2 * int(longest))
    return Design(tuple(lines), length_unit="ft", cycle_time=cycle_time, walk_time=0.3)


def changed_line(count: int, seed: int, shape: Shape = "straight", load_limit: float = 1) -> Design:
    """A balanced line of which a tenth of the tasks have then been retimed, removed or added, in equal parts."""
    rng = random.Random(f"change {count} {seed}")
    line = random_line(rng, count, ORDER_STRENGTHS[seed % 3])
    line = Line("L1", shape, tuple(replace(task, length=None) for task in line.tasks))
    design = solve(
        Design((line,), cycle_time=rng.randint(200, 600), load_limit=load_limit),
        then="smoothness",
        time_limit=2,
        threads=1,
    ).design
    running, design = design.balance, replace(design, balance=None, load_limit=1)
    for turn, name in enumerate(rng.sample(sorted(line.by_id), count // 10)):
        ref, own = TaskRef("L1", name), design.lines[0]
        if turn % 3 == 0:
            design = change_tasks(design, {ref}, time=rng.randint(1, 100))
        elif turn % 3 == 1:
            design = remove_tasks(design, {ref})
        else:
            design = add_tasks(design, own, [Task(f"new {name}", rng.randint(1, 100), own.by_id[name].predecessors)])
            design = link(design, design.lines[0], f"new {name}", name)
    return replace(design, balance=running)
