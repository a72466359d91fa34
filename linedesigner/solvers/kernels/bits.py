"""Sets as rows of 64-bit words."""

import numpy as np

from linedesigner.solvers.kernels.arrays import Words
from linedesigner.solvers.kernels.jit import part

ONE = np.uint64(1)
MIXER = np.uint64(0x9E3779B97F4A7C15)


@part
def has(row: Words, member: int) -> bool:
    return (row[member >> 6] >> np.uint64(member & 63)) & ONE != 0


@part
def add(row: Words, member: int) -> None:
    row[member >> 6] |= ONE << np.uint64(member & 63)


@part
def copy(source: Words, target: Words) -> None:
    for word in range(len(source)):
        target[word] = source[word]


@part
def same(one: Words, other: Words, words: int) -> bool:
    word = 0
    while word < words and one[word] == other[word]:
        word += 1
    return word == words


@part
def digest(row: Words, words: int) -> int:
    """A positive hash of the first `words` words."""
    value = MIXER
    for word in range(words):
        value = (value ^ row[word]) * MIXER
        value ^= value >> np.uint64(32)
    value *= MIXER
    return int(np.int64((value ^ value >> np.uint64(29)) >> np.uint64(2))) + 1
