"""Escaping text for TeX, so that it is printed literally and cannot run any command."""

import re
import unicodedata

_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    # These could form a ligature when repeated, or delimit an optional argument.
    **{sign: f"{{{sign}}}{{}}" for sign in "-,[]"},
}
#: Characters missing from pdfLaTeX's T1 fonts, which have most Latin letters and common symbols.
_BEYOND_PDFTEX = re.compile("[^ -~¡-ž–—\u2018’“”…€]|[ĦħĸĿŀŉŦŧ]")


def plain(text: str) -> str:
    """Normalise the text to NFC, and replace each invisible character with a space."""
    joined = unicodedata.normalize("NFC", text)
    return "".join(" " if unicodedata.category(sign)[0] in "CZ" else sign for sign in joined)


def escaped(text: str) -> str:
    r"""
    >>> print(escaped(r"R&D a_1 \input{x}"))
    R\&D a\_1 \textbackslash{}input\{x\}
    """
    return "".join(_SPECIAL.get(sign, sign) for sign in plain(text))


def needs_unicode_engine(text: str) -> bool:
    """
    >>> needs_unicode_engine("Łódź Müller"), needs_unicode_engine("Москва")
    (False, True)
    """
    return bool(_BEYOND_PDFTEX.search(plain(text)))
