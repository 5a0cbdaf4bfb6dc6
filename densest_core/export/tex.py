"""Users' text as TeX that prints it, and does nothing else."""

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
    # These would join their like in a ligature, or end an optional argument.
    **{sign: f"{{{sign}}}{{}}" for sign in "-,[]"},
}
#: What pdfLaTeX's T1 fonts lack: all but Latin letters and common signs, and a few of those.
_BEYOND_PDFTEX = re.compile("[^ -~¡-ž–—\u2018’“”…€]|[ĦħĸĿŀŉŦŧ]")


def plain(text: str) -> str:
    """With accents joined to their letters, and a space for anything that cannot be seen."""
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
