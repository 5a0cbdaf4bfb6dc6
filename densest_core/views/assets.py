"""Where the browser's files are: our own, and the libraries inside the installed packages."""

from importlib.util import find_spec
from pathlib import Path

from ..io.app_folder import APP_FOLDER

PLAYER = Path(__file__).parent.parent / "player"
NOTICE = APP_FOLDER / "NOTICE.md"
STYLES = sorted((PLAYER / "styles").glob("*.css"))


def _package_folder(name: str) -> Path:
    """Found without importing the package: pyvis would bring IPython with it."""
    spec = find_spec(name)
    assert spec is not None
    assert spec.origin is not None
    return Path(spec.origin).parent


VIS = _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
PLOTLY = _package_folder("plotly") / "package_data" / "plotly.min.js"


def notices() -> str:
    """What a saved page must say of the libraries and samples in it, as an HTML comment."""
    return f"<!--\n{NOTICE.read_text(encoding='utf-8')}-->"


def script_text(path: Path) -> str:
    """A library as it can stand in a page, with no source map for a browser to ask for."""
    return path.read_text(encoding="utf-8").replace("//# sourceMappingURL=", "// ")
