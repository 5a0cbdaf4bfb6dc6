"""One view as one HTML file, which needs no server and no network."""

import base64
import json
import posixpath
import re
from html import escape
from pathlib import Path
from string import Template

from ..views import assets
from ..views.payloads import Payload

#: In a module's source, the name of another module.
_RELATIVE = re.compile(r'"(\.\.?/[\w./]+\.js)"')
_FONT = "fonts/math.woff2"


def handout(title: str, view: Payload) -> bytes:
    template = (Path(__file__).parent / "templates" / "handout.html").read_text(encoding="utf-8")
    font = base64.b64encode((assets.PLAYER / _FONT).read_bytes()).decode()
    styles = "\n".join(path.read_text(encoding="utf-8") for path in assets.STYLES)
    page = Template(template).substitute(
        title=escape(title),
        styles=styles.replace(f"../{_FONT}", f"data:font/woff2;base64,{font}"),
        modules=json.dumps({"imports": _modules()}),
        # With no "<" in it, a vertex's name cannot end the element.
        view=json.dumps({**view, "id": "handout"}, separators=(",", ":")).replace("<", "\\u003c"),
        notices=assets.notices(),
        vis=assets.script_text(assets.VIS),
        plotly=assets.script_text(assets.PLOTLY),
    )
    return page.encode(errors="replace")


def _modules() -> dict[str, str]:
    """The player's modules as data URLs for an import map, which does a bundler's work here."""
    names = sorted(p.relative_to(assets.PLAYER).as_posix() for p in assets.PLAYER.rglob("*.js"))
    return {f"densest/{name}": _data_url(name) for name in names}


def _data_url(name: str) -> str:
    def absolute(found: re.Match[str]) -> str:
        return f'"{posixpath.normpath(f"densest/{name}/../{found[1]}")}"'

    source = _RELATIVE.sub(absolute, (assets.PLAYER / name).read_text(encoding="utf-8"))
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
