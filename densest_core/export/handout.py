"""One view as a page that needs no server and no network.

A hand-out embeds its JavaScript libraries. The pages of a site or a homework instead link to one
shared copy of them.
"""

import base64
import json
import posixpath
import re
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from string import Template

from ..views import assets
from ..views.payloads import Payload, Section

Shown = Payload | list[Section]
#: Matches a relative import path in the source of a JavaScript module.
_RELATIVE = re.compile(r'"(\.\.?/[\w./]+\.js)"')
_FONT = "fonts/math.woff2"
_VIS, _PLAYER, _PLOTLY = (f"library/{name}.js" for name in ("vis-network", "player", "plotly"))
#: On a file:// page, browsers refuse to load modules or to let scripts read a stylesheet's rules.
#: So one classic script contains both the modules and the styles.
_LOADER = """{
const add = (tag, own) => document.head.append(Object.assign(document.createElement(tag), own));
add("style", { textContent: $styles });
add("script", { type: "importmap", textContent: $modules });
add("script", { type: "module", textContent: 'import "densest/standalone.js";' });
}"""


def handout(title: str, view: Shown) -> bytes:
    libraries = assets.script_text(assets.VIS), assets.script_text(assets.PLOTLY), _player()
    scripts = "\n".join([*(f"<script>{text}</script>" for text in libraries), assets.notices()])
    return _page(
        title, view, {}, scripts=scripts, sources="'unsafe-inline' data:", menu="", footer=""
    )


def linked_page(
    title: str,
    view: Payload,
    menu: Mapping[str, str] | None = None,
    onward: str = "",
    charts: bool = True,
    credit: str = "",
    note: str = "",
) -> bytes:
    """A page that loads the scripts of `library_files` from the same folder.

    `onward` is the address of the next page, and `note` is text to show below the view.
    """
    items = "".join(f'<a href="{href}">{label}</a>' for label, href in (menu or {}).items())
    return _page(
        title,
        view,
        {"onward": onward, "plotly": _PLOTLY if charts else ""},
        scripts="\n".join(f'<script src="{name}"></script>' for name in (_VIS, _PLAYER)),
        sources="'unsafe-inline' 'self' file: data:",
        menu=items and f"<nav>{items}</nav>",
        footer=(note and f"<p>{escape(note)}</p>")
        + (credit and f"<footer>{escape(credit)}</footer>"),
    )


def library_files(charts: bool) -> Iterator[tuple[str, bytes]]:
    yield _VIS, assets.script_text(assets.VIS).encode()
    yield _PLAYER, _player().encode()
    yield "library/NOTICE.txt", assets.NOTICE.read_bytes()
    if charts:
        yield _PLOTLY, assets.script_text(assets.PLOTLY).encode()


def _page(title: str, view: Shown, site: dict[str, object], **parts: str) -> bytes:
    template = (Path(__file__).parent / "templates" / "handout.html").read_text(encoding="utf-8")
    sections = view if isinstance(view, list) else [Section("", "", view)]
    data = _in_script({"sections": [one._asdict() for one in sections], "site": site or None})
    return (
        Template(template)
        .substitute(title=escape(title), view=data, **parts)
        .encode(errors="replace")
    )


def _in_script(value: object) -> str:
    """JSON with every "<" escaped, so that a vertex name cannot close the script element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _player() -> str:
    font = base64.b64encode((assets.PLAYER / _FONT).read_bytes()).decode()
    styles = "\n".join(path.read_text(encoding="utf-8") for path in assets.STYLES)
    return Template(_LOADER).substitute(
        styles=_in_script(styles.replace(f"../{_FONT}", f"data:font/woff2;base64,{font}")),
        modules=_in_script(json.dumps({"imports": _modules()})),
    )


def _modules() -> dict[str, str]:
    """The player's modules as data URLs for an import map, so that no bundler is needed."""
    names = sorted(p.relative_to(assets.PLAYER).as_posix() for p in assets.PLAYER.rglob("*.js"))
    return {f"densest/{name}": _data_url(name) for name in names}


def _data_url(name: str) -> str:
    def absolute(found: re.Match[str]) -> str:
        return f'"{posixpath.normpath(f"densest/{name}/../{found[1]}")}"'

    source = _RELATIVE.sub(absolute, (assets.PLAYER / name).read_text(encoding="utf-8"))
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
