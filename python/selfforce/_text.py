"""Keeps the package's text printable where the encoding lacks Greek and mathematics, as Windows' cp1252 does."""

import locale
import re
import sys
import unicodedata

_PLAIN = {
    "²": "^2",
    "³": "^3",
    "±": "+/-",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "−": "-",
    "×": "x",
    "…": "...",
    "ℓ": "l",
    "√": "sqrt",
}


def printable(text: str) -> str:
    """Return text as it is if the standard output and a new file can both take it, and else in ASCII."""
    try:
        for encoding in getattr(sys.stdout, "encoding", None), locale.getpreferredencoding(False):
            text.encode(encoding or "utf-8")
    except (UnicodeError, LookupError):
        return re.sub(r"[^\x00-\x7f](?=([A-Za-z]?))", lambda match: _plain(match[0], match[1]), text)
    return text


def _plain(character: str, following: str) -> str:
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return (greek[2].lower() if greek[1] == "SMALL" else greek[2].title()) + (" " if following else "")
    return _PLAIN.get(character) or character.encode("ascii", "backslashreplace").decode()
