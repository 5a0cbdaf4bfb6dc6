"""Where the browser's files are: our own, and the libraries inside the installed packages."""

from importlib.util import find_spec
from pathlib import Path

from ..io.app_folder import APP_FOLDER

PLAYER = Path(__file__).parent.parent / "player"
NOTICE = APP_FOLDER / "NOTICE.md"
STYLES = sorted((PLAYER / "styles").glob("*.css"))


def _package_folder(name: str) -> Path:
    """Find a package's folder without importing it, because importing pyvis imports IPython."""
    spec = find_spec(name)
    assert spec is not None
    assert spec.origin is not None
    return Path(spec.origin).parent


VIS = _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
PLOTLY = _package_folder("plotly") / "package_data" / "plotly.min.js"


def notices() -> str:
    """The licence notices for the libraries and samples in a saved page, as an HTML comment."""
    return f"<!--\n{NOTICE.read_text(encoding='utf-8')}-->"


def script_text(path: Path) -> str:
    """A library's source for inlining in a page, without the link to its source map."""
    return path.read_text(encoding="utf-8").replace("//# sourceMappingURL=", "// ")
