"""Which sums the remaining candidates can make, so that a load that cannot be filled is dropped early.

Candidates stand in the preorder of a forest in which each hangs from the last one that it needs. Leaving one out
skips its subtree, so row i of the sums is the union of row `skip` and row i + 1 shifted by the candidate's size.
"""

import numpy as np

from linedesigner.solvers.kernels.bits import ONE
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.jit import part, shared

ALL = ~np.uint64(0)


@shared
def tabulate_sums(scratch: Scratch) -> None:
    sums, count = scratch.sums, scratch.listing[0]["count"]
    words = sums.shape[1]
    for word in range(words):
        sums[count, word] = 0
    sums[count, 0] = ONE
    for index in range(count - 1, -1, -1):
        candidate = scratch.candidates[index]
        row, without, following = sums[index], sums[candidate["skip"]], sums[index + 1]
        whole, up = candidate["size"] >> 6, np.uint64(candidate["size"] & 63)
        for word in range(whole):
            row[word] = without[word]
        row[whole] = without[whole] | following[0] << up
        row, without, down = row[whole + 1 :], without[whole + 1 :], np.uint64(63) - up
        for word in range(len(row)):
            row[word] = without[word] | following[word + 1] << up | following[word] >> ONE >> down
    scratch.meter[0]["steps"] += count * words // 16
    scratch.listing[0]["has_sums"] = 1


@part
def can_make(scratch: Scratch, index: int, least: int, most: int) -> bool:
    """Whether the candidates from `index` on may add up to something in this range; 0 < `least` ≤ `most`."""
    word, last = least >> 6, most >> 6
    bits = scratch.sums[index, word] & ALL << np.uint64(least & 63)
    while word < last and not bits:
        word += 1
        bits = scratch.sums[index, word]
    return bits != 0 if word < last else bits & ALL >> np.uint64(63 - (most & 63)) != 0
