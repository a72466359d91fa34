"""The `.linedesign` file."""

import json
from contextlib import suppress
from typing import Any

from linedesigner.analysis.validation import validate
from linedesigner.files.records import from_json, to_json
from linedesigner.files.versions import LATEST, declares_second, hide_second_keys, version_of
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError

FORMAT = "linedesigner"
SUFFIX = ".linedesign"
MOST_DEPTH = 100
TOO_DEEP = f"broken JSON: it is nested too deeply, beyond the limit of {MOST_DEPTH} levels"


def parse_design(text: str) -> Design:
    data = _parse_json(text)
    if not isinstance(data, dict) or data.pop("format", None) != FORMAT:
        raise DesignError(f'this is not a Line Designer file: "format" must be "{FORMAT}"')
    version = data.pop("version", None)
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise DesignError('"version" must be a whole number, 1 or more')
    if version > LATEST:
        raise DesignError(f"it has format version {version}, but this release reads {LATEST}; upgrade Line Designer")
    return _first_version(data) if version < 2 else from_json(Design, data)


def _first_version(data: dict[str, Any]) -> Design:
    """Well-formed rules of version 2 are honoured, in case someone has typed them in and left the version as it was."""
    with suppress(DesignError):
        if declares_second(data):
            validate(design := from_json(Design, data))
            return design
    hide_second_keys(data)
    return from_json(Design, data)


def design_text(design: Design) -> str:
    version = version_of(design)
    return _indented({"format": FORMAT, "version": version, **to_json(design, version)}) + "\n"


def _parse_json(text: str) -> Any:
    try:
        data = json.loads(text, object_pairs_hook=_unique_keys)
        _check_depth(data)
        json.dumps(data, ensure_ascii=False).encode()  # half a surrogate pair could be read, but never saved
    except json.JSONDecodeError as error:
        raise DesignError(f"broken JSON: {error.msg.lower()}", f"line {error.lineno}, column {error.colno}") from error
    except DesignError:
        raise
    except RecursionError as error:
        raise DesignError(TOO_DEEP) from error
    except ValueError as error:
        raise DesignError("broken JSON: it holds an impossible number or character") from error
    return data


def _check_depth(data: Any) -> None:
    """Reading, comparing and saving all recurse, so what passes here must leave them room."""
    level = [data]
    for _ in range(MOST_DEPTH + 1):
        if not (nests := [each for each in level if isinstance(each, dict | list)]):
            return
        level = [item for each in nests for item in (each.values() if isinstance(each, dict) else each)]
    raise DesignError(TOO_DEEP)


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            place = f"the entry with id {result['id']}" if "id" in result else ""
            raise DesignError(f'the key "{key}" appears twice', place)
        result[key] = value
    return result


def _indented(value: Any, indent: str = "") -> str:
    """Whatever holds no records stays on one line, so that a changed task is a changed line."""
    if not _holds_records(value):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + "  "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _indented(item, inner) for item in value) + f"\n{indent}]"
    entries = (f"{inner}{json.dumps(key, ensure_ascii=False)}: {_indented(item, inner)}" for key, item in value.items())
    return "{\n" + ",\n".join(entries) + f"\n{indent}}}"


def _holds_records(value: Any) -> bool:
    if isinstance(value, list):
        return any(isinstance(item, dict) for item in value)
    return isinstance(value, dict) and any(key != "stretches" and _holds_records(item) for key, item in value.items())
