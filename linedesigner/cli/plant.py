"""The command that imports the plant's DXF."""

from argparse import Namespace
from pathlib import Path

from linedesigner.cli.commands import DONE, loaded, save_design
from linedesigner.cli.output import print_json, say
from linedesigner.files.dxf.plant import import_dxf


def import_dxf_file(path: Path, flags: Namespace) -> int:
    notes: list[str] = []
    design, layers = loaded(path, flags), dict(flags.layer)
    design = import_dxf(design, flags.drawing, unit=flags.unit, layers=layers, clear=flags.clear, on_note=notes.append)
    if flags.output:
        save_design(design, flags.output)
    if flags.json:
        counts = {"obstacles": len(design.obstacles), "aisles": len(design.aisles)}
        print_json({"file": str(path), "hall": design.hall, **counts, "notes": notes})
    else:
        print("\n".join(notes))
    if not flags.output:
        say(f"{path}: nothing was saved; give -o OUT to save the design in its hall")
    return DONE
