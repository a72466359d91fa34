"""Between JSON values and the model's dataclasses, led by their type annotations."""

import dataclasses
import json
import types
from collections.abc import Mapping
from functools import cache
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from linedesigner.files.versions import HIDDEN, SECOND_KEYS
from linedesigner.model.balance import Record
from linedesigner.model.errors import DesignError

ITEM_NOUNS = {
    "lines": "line",
    "tasks": "task",
    "obstacles": "obstacle",
    "aisles": "aisle",
    "people": "person",
    "equipment": "equipment",
    "limits": "limit",
    "stations": "station",
    "models": "model",
    "scenarios": "scenario",
}
LONG_PARTS = (
    "tasks",
    "obstacles",
    "lines",
    "balance",
    "running",
    "stations",
    "scenarios",
    "underlay",
)  # written last, so that settings stay in sight
# Keys that older releases kept as unknown, so that a file may use them for something else. A value of another shape
# stays an unknown key. None of them is a rule, so no constraint can be dropped in this way.
LATER_KEYS = frozenset(
    {
        *("study", "attributes", "key_points", "safety_note", "photo"),
        *("attribute_columns", "colour_attribute", "task_labels", "title_block", "labour_rate", "is_base"),
    }
)


@cache
def _fields(kind: type) -> dict[str, tuple[Any, Any]]:
    """Each field's type and default, in the order of the file."""
    hints = get_type_hints(kind)
    fields = [field for field in dataclasses.fields(kind) if field.name != "extra"]
    fields.sort(key=lambda field: LONG_PARTS.index(field.name) if field.name in LONG_PARTS else -1)
    return {field.name: (hints[field.name], field.default) for field in fields}


def to_json(value: Any, version: int = 1) -> Any:
    """Fields that have their default are left out. An unknown key that now means something is renamed."""
    if isinstance(value, Record):
        kind: type = type(value)
        known = {
            name: getattr(value, name)
            for name, (_, default) in _fields(kind).items()
            if getattr(value, name) != default
        }
        taken = {*(LATER_KEYS & known.keys()), *(SECOND_KEYS.get(kind, ()) if version > 1 else ())}
        extra = {f"earlier_{key}" if key in taken else key: item for key, item in value.extra.items()}
        return {**to_json(known, version), **{key: item for key, item in extra.items() if key not in known}}
    if isinstance(value, Mapping):
        return {key: to_json(item, version) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_json(item, version) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def from_json(kind: Any, value: Any, place: str = "", name: str = "the design") -> Any:
    origin, parts = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        return None if value is None else from_json(parts[0], value, place, name)
    if origin is tuple:
        return _tuple(parts, value, place, name)
    if origin is Mapping:
        _expect(isinstance(value, dict), value, "an object", place, name)
        return {key: from_json(parts[1], item, place, f"{name} of {key}") for key, item in value.items()}
    if origin is Literal:
        _expect(value in parts, value, f"one of {', '.join(parts)}", place, name)
        return value
    if issubclass(kind, Record):
        return _record(kind, value, place, name)
    return _scalar(kind, value, place, name)


def _record(kind: type, value: Any, place: str, name: str) -> Any:
    _expect(isinstance(value, dict), value, "an object", place, name)
    if name != "the design":
        place = ", ".join(filter(None, [place, name]))
    fields, known = _fields(kind), {}
    if foreign := [key for key in LATER_KEYS & value.keys() & fields.keys() if _is_foreign(fields[key][0], value[key])]:
        fields = {key: each for key, each in fields.items() if key not in foreign}
    for key, (hint, default) in fields.items():
        if value.get(key) is not None:
            known[key] = from_json(hint, value[key], place, key)
        elif default is dataclasses.MISSING:
            raise DesignError(f'"{key}" is missing', place)
    return kind(**known, extra={key.removeprefix(HIDDEN): item for key, item in value.items() if key not in fields})


def _is_foreign(kind: Any, value: Any) -> bool:
    """Whether a value cannot be read as `kind`, or only by turning its numbers into text."""
    try:
        read = from_json(kind, value)
    except DesignError:
        return True
    return isinstance(read, dict) and read != value


def _tuple(parts: tuple[Any, ...], value: Any, place: str, name: str) -> tuple[Any, ...]:
    _expect(isinstance(value, list), value, "a list", place, name)
    if parts[-1] is not ...:
        _expect(len(value) == len(parts), value, f"a list of {len(parts)} values", place, name)
    return tuple(from_json(parts[0], item, place, _item_name(name, index, item)) for index, item in enumerate(value, 1))


def _item_name(name: str, index: int, item: Any) -> str:
    if name not in ITEM_NOUNS:
        return f"entry {index} of {name}"
    own = item.get("id", item.get("scenario")) if isinstance(item, dict) else None
    return f"{ITEM_NOUNS[name]} {own if isinstance(own, str | int) else f'number {index}'}"


def _scalar(kind: type, value: Any, place: str, name: str) -> Any:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if kind is float:
        _expect(is_number, value, "a number", place, name)
        return float(str(value))  # by way of text, so that a huge whole number becomes infinity and is refused later
    if kind is int:
        _expect(is_number and (isinstance(value, int) or value.is_integer()), value, "a whole number", place, name)
        return from_json(float, value) if abs(value) > 1e15 else int(value)
    if kind is str and is_number and isinstance(value, int):
        return str(value)
    _expect(isinstance(value, kind), value, "text" if kind is str else "true or false", place, name)
    return value


def _expect(holds: bool, value: Any, wanted: str, place: str, name: str) -> None:
    if not holds:
        shown = json.dumps(value, ensure_ascii=False)
        raise DesignError(f"{name} is {shown[:40]}{'…' * (len(shown) > 40)}, but must be {wanted}", place)
