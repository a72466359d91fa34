"""Small designs whose obstacles touch the track, the bench and each other, as snapping to a grid leaves them."""

import random
from dataclasses import replace

from linedesigner import Design, Line, Obstacle, Task
from tests.brute_force import corners
from tests.builders import facing
from tests.floor_geometry import Floor, Track


def touching_design(seed):
    """One line, straight or a U, with up to three obstacles."""
    rng = random.Random(f"touching {seed}")
    tasks = tuple(
        Task(
            str(k),
            rng.randint(1, 15),
            tuple(str(j) for j in range(k) if rng.random() < 0.75),
            length=rng.choice([1, 1, 1.5, 2, 2, 3]),
        )
        for k in range(rng.randint(4, 6))
    )
    shape = rng.choice([{"shape": "u", "width": width} for width in (1, 2, 2, 3)] + [{"shape": "straight"}])
    place = {"rotation": rng.choice([0, 0, 30, 90, 217]), "mirrored": rng.random() < 0.5, "origin": (seed % 7, 2)}
    line = Line("L", tasks=tasks, bench_depth=rng.choice([1, 1, 0.5, 0]), **shape, **place)
    design = Design((line,), cycle_time=rng.randint(18, 50), walk_time=rng.choice([0.3, 1, 1]))
    return _furnished(design, rng, rng.randint(1, 3))


def touching_floor(seed):
    """Two facing lines with up to two obstacles."""
    rng = random.Random(f"touching floor {seed}")
    design = replace(facing(seed), walk_time=0.3, cycle_time=rng.randint(12, 22))
    return _furnished(design, rng, rng.randint(1, 2), step=0.25)


def _furnished(design, rng, count, step=0.5):
    while len(design.obstacles) < count:
        line = rng.choice(design.lines)
        outline = tuple(Track(line).on_floor(*corner) for corner in _outline(line, rng, step))
        more = replace(design, obstacles=(*design.obstacles, Obstacle(outline)))
        floor = Floor(more)
        if all(floor.can_work(tuple(track.corners)) for track in floor.tracks.values()):
            design = more
    return design


def _outline(line, rng, step):
    """A rectangle, a diamond or a triangle on the grid, mostly against an arm."""
    wide, high = step * rng.randint(1, 3), step * rng.randint(1, 3)
    top, length = corners(line)[0][1], corners(line)[1][0]
    x = rng.choice([step * rng.randint(-2, int(length / step))] * 4 + [length - wide])
    y = rng.choice([0, top - high, top - high, step * rng.randint(-2, 4)])
    shares = rng.choice(
        [
            ((0, 0), (1, 0), (1, 1), (0, 1)),
            ((0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)),
            ((0, 0), (1, 0), (0, 1)),
            ((0, 1), (1, 0), (1, 1)),
        ]
    )
    return [(x + along * wide, y + up * high) for along, up in shares]
