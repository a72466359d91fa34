"""The samples and resources that ship with the program."""

from pathlib import Path

from linedesigner.files.design_file import SUFFIX

_PACKAGE = Path(__file__).parent.parent
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent  # in a wheel, or in a checkout
RESOURCES = _DATA / "resources"
SAMPLES = _DATA / "samples"
MANUAL = _DATA / "docs"
FIRST_SAMPLE = SAMPLES / f"gearbox-cell{SUFFIX}"


def samples() -> list[Path]:
    """The invented products first, then the papers' examples."""
    products = sorted(SAMPLES.glob(f"*{SUFFIX}"), key=lambda path: (path != FIRST_SAMPLE, path))
    return products + sorted(SAMPLES.glob(f"papers/*{SUFFIX}"))
