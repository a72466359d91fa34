"""Guess the code page of a table that is not Unicode."""

import re
from collections.abc import Callable
from contextlib import suppress

WESTERN = ("äöüß", "àâçéèêëîïôœùû", "áéíñóúü", "àèéìòù", "áàâãçéêíóôõú", "åäöæøé")
ALPHABETS = {  # each language's letters beyond ASCII
    "cp1252": WESTERN,
    "cp1254": ("çğıöşüİâî",),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp850": WESTERN,
    "mac_roman": WESTERN,
}
SIGNS = "°²³µ×–—…‘’“”„«»€£§Øø\xa0"
# For other scripts, the bytes of their commonest characters. A tie goes to the first, whose range is the narrower.
COMMON = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
    "cp1251": rb"[\xc0-\xff]?[\xe0-\xff\xb8\xb3\xbf\xba]+|[\xc0-\xdf]{2,}",
    "gb18030": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1-\xc6][\x40-\xfe]",
}
RARER = ["cp1253", "cp1255", "cp1256", "cp874"]
SAMPLE = 200_000


def guess_encoding(data: bytes, understood: Callable[[str], int]) -> str:
    """`understood` counts the words of a text that are known, which is the best evidence. Failing that, the code page
    wins whose characters are most like those of one language."""
    sample = data[:SAMPLE].rpartition(b"\n")[0] if len(data) > SAMPLE else data
    runs = re.findall(rb"[\x80-\xff]+", sample)
    is_latin = sum(len(run) for run in runs if len(run) > 2) <= sum(map(len, runs)) / 3
    scores = {}
    for name in (*ALPHABETS, *COMMON, *RARER):
        with suppress(UnicodeDecodeError):
            text = sample.decode(name)
            fit = (
                _alphabet_fit(text, name) - (not is_latin)
                if name in ALPHABETS
                else _script_fit(sample, name) - 0.3 * is_latin
            )
            scores[name] = understood(text) * (fit > 0.3), fit
    best = max(scores, key=scores.__getitem__)
    if scores[best] < (0, 0.6) and not is_latin:
        import charset_normalizer

        if found := charset_normalizer.from_bytes(sample, cp_isolation=list(scores)).best():
            return found.encoding
    return best


def _alphabet_fit(text: str, name: str) -> float:
    own = [char for char in text if not char.isascii()]
    strays = len(re.findall(rf"[a-z][{SIGNS[:3]}À-ÖØ-Þ…“”„][a-z]", text))
    known = max(sum(char in letters + letters.upper() + SIGNS for char in own) for letters in ALPHABETS[name])
    return (known - strays) / max(1, len(own))


def _script_fit(sample: bytes, name: str) -> float:
    rest = re.sub(COMMON[name], b"", sample) if name in COMMON else sample
    strays = len(re.findall(rb"[\xe0-\xff][\xc0-\xdf]", sample)) * 3 if name == "cp1251" else 0  # capitals within words
    return 1 - (len(re.findall(rb"[\x80-\xff]", rest)) + strays) / max(1, len(re.findall(rb"[\x80-\xff]", sample)))


def is_nearly_utf8(data: bytes) -> bool:
    """Text in a code page hardly ever reads as UTF-8, so this is UTF-8 that has been damaged."""
    text = data[:SAMPLE].decode("utf-8", "replace")
    return sum(not char.isascii() for char in text) > 4 * text.count("\ufffd")
