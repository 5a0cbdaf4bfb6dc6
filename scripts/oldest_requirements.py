"""Print the oldest release of each dependency that pyproject.toml allows, for pip."""

import re
import tomllib
from pathlib import Path


def main() -> None:
    settings = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
    for requirement in settings["project"]["dependencies"]:
        print(re.sub(r">=([\d.]+)(,<[\d.]+)?", r"==\1", requirement))
    print("click<8.2")  # a later click breaks the help of every typer before 0.16


if __name__ == "__main__":
    main()
