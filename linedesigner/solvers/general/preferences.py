"""Which blocks go well together in a first draft, as far as skills and equipment decide."""

from collections import Counter

import numpy as np

from linedesigner.solvers.general.blocks import Blocks
from linedesigner.solvers.kernels.repairing.resources import Resources


class Preferences:
    """A level should keep somebody who can do all its tasks, and few kinds of equipment. The copies of a kind should
    last until its last task."""

    def __init__(self, blocks: Blocks, resources: Resources, stations: int) -> None:
        self.resources, self.last_segment, needs = resources, 2 * stations - 1, resources.needs
        self.is_able = np.ones((blocks.count, len(resources.people)), bool)
        np.logical_and.at(self.is_able, blocks.of, resources.effort["is_barred"] == 0)
        self.needs: list[set[int]] = [set() for _ in range(blocks.count)]
        for block, kind in zip(np.repeat(blocks.of, np.diff(needs.start)).tolist(), needs.items.tolist(), strict=True):
            self.needs[block].add(kind)
        self.users, self.served, self.taken = (
            Counter(kind for own in self.needs for kind in own),
            Counter[int](),
            Counter[int](),
        )
        self.candidates = np.ones((stations, len(resources.people)), bool)
        self.kinds: list[set[int]] = [set() for _ in range(2 * stations)]  # by segment

    def suit(self, block: int, segment: int) -> bool:
        across, copies = self.last_segment - segment, self.resources.kinds["copies"]
        if self.resources.is_staffed and not (self.candidates[min(segment, across)] & self.is_able[block]).any():
            return False
        return len(self.needs[block] | self.kinds[segment] | self.kinds[across]) <= self.resources.per_station and all(
            self.taken[kind] <= copies[kind] * self.served[kind] / self.users[kind]
            for kind in self._new_copies(block, segment)
        )

    def take(self, block: int, segment: int) -> None:
        self.candidates[min(segment, self.last_segment - segment)] &= self.is_able[block]
        self.taken.update(self._new_copies(block, segment))
        self.served.update(self.needs[block])
        self.kinds[segment] |= self.needs[block]

    def _new_copies(self, block: int, segment: int) -> list[int]:
        across, is_portable = self.kinds[self.last_segment - segment], self.resources.kinds["is_portable"]
        return [kind for kind in self.needs[block] - self.kinds[segment] if not (is_portable[kind] and kind in across)]
