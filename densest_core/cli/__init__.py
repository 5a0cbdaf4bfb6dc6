"""The `densest` command. Results go to standard output; notes and errors to standard error.

Its modules import the solvers and readers only inside a command, so that --help starts quickly.
"""

import sys

from ..errors import DensestError
from .process import well_behaved


def main() -> None:
    with well_behaved():
        from .commands import cli

        try:
            try:
                # On Windows, Typer would read "net[1].csv" as a pattern, and open net1.csv.
                cli(windows_expand_args=False)
            finally:
                sys.stdout.flush()
        except DensestError as error:
            print(f"Error: {error}", file=sys.stderr)
            sys.exit(2)
