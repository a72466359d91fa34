"""Strokes as the compact text that an `Underlay` keeps.

It is Base64 of zlib of little-endian 32-bit integers: the number of strokes, each one's number of points, and then
each point's step right and down from the one before. The underlay's width is `STEPS` steps.
"""

import base64
import zlib

import numpy as np
import shapely
from numpy.typing import NDArray

from linedesigner.files.dxf.reading import Shapes
from linedesigner.model.design import Point, Underlay

STEPS = 2**16
MOST_POINTS = 200_000  # so that the floor still pans smoothly


def underlay_of(strokes: Shapes, shift: Point) -> tuple[Underlay | None, int]:
    """The backdrop, and how many of the smallest strokes it had no room for."""
    if not len(strokes):
        return None, 0
    left, bottom, right, top = map(float, shapely.total_bounds(strokes))
    width = max(right - left, top - bottom, 0.001)
    strokes = shapely.simplify(strokes, min(0.01, width / 5000), preserve_topology=False)
    longest = np.argsort(-shapely.length(strokes), kind="stable")
    fits = np.cumsum(shapely.get_num_points(strokes[longest])) <= MOST_POINTS
    fits[0] = True
    kept = strokes[np.sort(longest[fits])]
    points = np.round((shapely.get_coordinates(kept) - (left, top)) * (STEPS / width, -STEPS / width))
    steps = np.diff(points, axis=0, prepend=0).ravel()
    data = np.concatenate([[len(kept)], shapely.get_num_points(kept), steps]).astype("<i4").tobytes()
    text = base64.b64encode(zlib.compress(data)).decode()
    return Underlay((left + shift[0], top + shift[1]), width, "", 0.6, strokes=text), len(strokes) - len(kept)


def decode_strokes(text: str) -> tuple[NDArray[np.float64], list[int]]:
    """The points, as shares of the width, and the number in each stroke. Damaged text gives none."""
    try:
        numbers = np.frombuffer(zlib.decompressobj().decompress(base64.b64decode(text), 2**25), "<i4")
        lengths, steps = np.split(numbers[1:], [numbers[0]])
        return np.cumsum(steps.reshape(-1, 2), axis=0) / STEPS, lengths.tolist()
    except (ValueError, IndexError, zlib.error):
        return np.empty((0, 2)), []
