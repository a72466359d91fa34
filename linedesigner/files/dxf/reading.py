"""From a DXF file to plain strokes on layers."""

import io
import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from linedesigner.model.errors import DesignError

Shapes = NDArray[Any]  # of shapely geometries
Strokes = tuple[NDArray[np.float64], NDArray[np.int64]]  # points in space, and how many belong to each stroke
Progress = Callable[[float], None]

MOST_POINTS = 5_000_000
MOST_COPIES = 100_000  # in one array of blocks
DEEPEST = 64
FARTHEST = 1e13
CURVES = ("LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE")
NOUNS = {"MTEXT": "text", "ATTDEF": "text", "MULTILEADER": "leader", "3DSOLID": "3D solid", "XLINE": "endless line"}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or it prints a line for each value that it repairs


@dataclass(frozen=True)
class Drawing:
    """The model space of a DXF file, seen from above, in the file's own unit."""

    layers: dict[str, Shapes]  # line strings, by the name of their layer
    hidden: frozenset[str]  # the layers that are frozen or switched off
    unit_code: int  # $INSUNITS
    is_imperial: bool
    left_out: Counter[str]
    is_repaired: bool


def read_drawing(path: Path, progress: Progress = lambda _: None) -> Drawing:
    """Read a text or binary DXF. Once it is parsed, `progress` is told the share of entities that are traced."""
    try:
        _check_start(path)
        document, is_repaired = _parsed(path)
        return _traced(document, is_repaired, progress)
    except DesignError as error:
        raise error.in_file(path) from error
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # damage surfaces in ezdxf as almost any kind of error
        detail = " ".join(str(error).split())[:120].rstrip(".")
        cause = f"this is not a DXF file, or it is damaged{f' ({detail})' if detail else ''}"
        raise DesignError(f"{cause}; save it again as DXF from the CAD program", file=str(path)) from error


def _check_start(path: Path) -> None:
    try:
        with path.open("rb") as file:
            start = file.read(4096)
    except OSError as error:
        raise DesignError(f"cannot be read: {(error.strerror or str(error)).lower()}") from error
    if not start.strip():
        raise DesignError("the file is empty")
    if start.startswith((b"AC10", b"AC1.", b"AC2.")):
        raise DesignError("this is a DWG file; save it as DXF from the CAD program")


def _parsed(path: Path) -> tuple[Any, bool]:
    """The document, and whether it had to be repaired."""
    from ezdxf import filemanagement, recover

    try:
        return filemanagement.readfile(path), False
    except Exception:  # the slower reader forgives much more
        lines = path.read_bytes().lstrip().splitlines()
        document, _ = recover.read(io.BytesIO(b"\n".join(line.rstrip() for line in lines)))
        if not len(document.modelspace()):
            raise
        return document, True


def _traced(document: Any, is_repaired: bool, progress: Progress) -> Drawing:
    def entities() -> Iterator[Any]:
        space = document.modelspace()
        for index, entity in enumerate(space):
            if index % 1000 == 0:
                progress(index / len(space))
            yield entity

    content = _Tracer(document).trace(entities(), ())
    if not content.layers:
        raise DesignError("its model space has no lines, curves or blocks to import")
    layers = {}
    for name in sorted(content.layers, key=str.casefold):
        points, lengths = _joined(content.layers[name])
        layers[name] = np.asarray(shapely.linestrings(points[:, :2], indices=np.repeat(range(len(lengths)), lengths)))
    hidden = frozenset(each.dxf.name for each in document.layers if each.is_off() or each.is_frozen())
    header = document.header
    is_imperial = header.get("$MEASUREMENT", 1) == 0
    return Drawing(layers, hidden, header.get("$INSUNITS", 0), is_imperial, content.left_out, is_repaired)


def _joined(parts: list[Strokes]) -> Strokes:
    return np.concatenate([points for points, _ in parts]), np.concatenate([lengths for _, lengths in parts])


@dataclass
class _Content:
    """What a block or the model space holds."""

    layers: defaultdict[str, list[Strokes]] = field(default_factory=lambda: defaultdict(list))
    left_out: Counter[str] = field(default_factory=Counter)
    size: int = 0

    def add(self, layer: str, points: NDArray[np.float64], lengths: NDArray[np.int64]) -> None:
        if not np.abs(points).max() < FARTHEST:
            self.left_out["damaged shape"] += len(lengths)
            return
        self.size += len(points)
        if self.size > MOST_POINTS:
            raise DesignError(f"it has more than {MOST_POINTS:,} points; save only the layers that you need")
        self.layers[layer].append((points, lengths))


class _Tracer:
    """Traces each block once, and then places copies of it."""

    def __init__(self, document: Any) -> None:
        self.document = document
        self.blocks: dict[str, _Content] = {}
        self.spellings = {each.dxf.name.casefold(): each.dxf.name for each in document.layers}

    def trace(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Content:
        content = _Content()
        for entity in entities:
            try:
                self._add(entity, content, within)
            except DesignError:
                raise
            except Exception:  # one bad entity must not cost the whole drawing
                content.left_out["damaged shape"] += 1
        return content

    def _add(self, entity: Any, content: _Content, within: tuple[str, ...]) -> None:
        kind = entity.dxftype()
        if (strokes := [] if kind == "INSERT" else _strokes(entity)) is None:
            content.left_out[NOUNS.get(kind, kind.lower().replace("_", " "))] += 1
            return
        layer = self.spellings.setdefault(entity.dxf.layer.casefold(), entity.dxf.layer)
        if entity.dxf.invisible:
            content.left_out["invisible shape"] += 1
        elif kind == "INSERT":
            self._insert(entity, layer, content, within)
        elif strokes := [each for each in strokes if len(each) > 1]:
            for stroke in strokes:
                content.add(layer, np.array([point.xyz for point in stroke]), np.array([len(stroke)]))
        else:
            content.left_out["empty shape"] += 1

    def _insert(self, entity: Any, layer: str, content: _Content, within: tuple[str, ...]) -> None:
        name, block = entity.dxf.name.casefold(), entity.block()
        if block is None or block.block_record.is_xref:
            content.left_out["missing block" if block is None else "external reference"] += 1
            return
        if name in within or len(within) > DEEPEST:
            content.left_out["endlessly nested block"] += 1
            return
        if entity.mcount > MOST_COPIES:
            content.left_out["oversized array"] += 1
            return
        if name not in self.blocks:
            traced = self.blocks[name] = self.trace(block, (*within, name))
            traced.layers.update({own: [_joined(parts)] for own, parts in traced.layers.items()})
        inner = self.blocks[name]
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            matrix = np.array(list(copy.matrix44().rows()))
            for own, [(points, lengths)] in inner.layers.items():
                content.add(layer if own == "0" else own, points @ matrix[:3, :3] + matrix[3, :3], lengths)
            content.left_out.update(inner.left_out + Counter(text=len(entity.attribs)))


def _strokes(entity: Any) -> list[list[Any]] | None:
    """An entity as runs of points, or None if it is of a kind that has no outline."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [[entity.dxf.start, entity.dxf.end]]
    if kind == "MLINE":
        return [stroke for part in entity.virtual_entities() for stroke in _strokes(part) or ()]
    is_mesh = kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
    if is_mesh or kind not in (*CURVES, "HATCH", "MPOLYGON"):
        return None
    from ezdxf.path import from_hatch, make_path

    paths = [make_path(entity)] if kind in CURVES else from_hatch(entity)
    return [_flattened(part) for path in paths for part in path.sub_paths() if len(part)]


def _flattened(path: Any) -> list[Any]:
    corners = path.control_vertices()
    size = float(np.ptp([point.xyz for point in corners], axis=0).max())
    return list(path.flattening(size / 1000, segments=2)) if path.has_curves and 0 < size < FARTHEST else corners
