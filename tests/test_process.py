"""The command as a real process: what it loads, its standard streams, and the files it writes."""

import json
import os
import shlex
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import densest_core as dc

from .support import FIXTURES, ROOT, TABLES

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's shell and devices"),
]
GRAPH = FIXTURES / "towns.csv"
HEAVY = {"highspy", "llvmlite", "networkx", "numba", "numpy", "pandas", "pyarrow", "rich", "scipy"}
HEAVY |= {"openpyxl", "plotly", "pyvis", "streamlit"}


def shell(line, folder=ROOT):
    command = f'densest() {{ {shlex.quote(sys.executable)} -m densest_core "$@"; }}; {line}'
    variables = {**os.environ, "GRAPH": str(GRAPH), "PYTHONPATH": str(ROOT)}
    variables.pop("PYTHONUNBUFFERED", None)
    done = subprocess.run(
        ["bash", "-c", command], cwd=folder, env=variables, capture_output=True, text=True
    )
    assert "Traceback" not in done.stderr
    assert "Exception ignored" not in done.stderr
    return done


def loaded_by(code, *arguments):
    report = "import atexit, sys; atexit.register(lambda: print('Loaded', *sys.modules))\n"
    command = [sys.executable, "-c", report + code, *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    loaded = HEAVY & {*done.stdout.rpartition("Loaded")[2].split()}
    return loaded - {"rich"} if loads_rich_with_typer() and "cli" in code else loaded


def loads_rich_with_typer():
    """As its older releases do."""
    import typer

    return tuple(map(int, typer.__version__.split(".")[:2])) < (0, 17)


@pytest.mark.parametrize(
    ("arguments", "needed"),
    [
        ("--version", ""),
        ("solve sample_graphs/karate.csv", "numpy pyarrow"),
        ("solve sample_graphs/les-miserables.csv --directed --weight weight", "numpy pyarrow"),
        ("solve sample_graphs/karate.csv --method stream", "numpy pyarrow"),
        ("solve sample_graphs/karate.csv --method lp", "highspy numpy pyarrow"),
        ("groups sample_graphs/karate.csv --json", "numpy pyarrow"),
    ],
)
def test_a_small_command_loads_only_what_it_uses(arguments, needed):
    found = loaded_by("from densest_core.cli import main; main()", *arguments.split())
    assert found == {*needed.split()}


def test_the_library_loads_only_what_it_uses():
    assert loaded_by("import densest_core") == set()
    solve = "import densest_core as dc, numpy; dc.solve(dc.Graph.from_edges(numpy.array([[1, 2]])))"
    assert loaded_by(solve) == {"numpy"}


def test_no_small_table_loads_pandas():
    read_all = """
import contextlib, warnings, densest_core as dc
warnings.simplefilter("ignore")
for path in sys.argv[1:]:
    for weight in (None, 3):
        with contextlib.suppress(dc.DensestError):
            dc.read_graph(path, weight=weight)
"""
    files = [*TABLES.iterdir(), *FIXTURES.rglob("*.*")]
    small = [file for file in files if file.stat().st_size < 50_000]
    assert len(small) > 40
    assert loaded_by(read_all, *small) <= {"numpy", "pyarrow", "openpyxl"}


def test_version_and_short_help():
    assert shell("densest --version").stdout == f"densest {dc.__version__}\n"
    assert "greedy++" in shell("densest solve -h").stdout


def test_a_dash_is_standard_input(tmp_path):
    expected = shell("densest solve $GRAPH --weight trains --json").stdout
    assert shell("gzip < $GRAPH | densest solve - --weight trains --json").stdout == expected
    (tmp_path / "-").write_text(expected)
    assert "is correct" in shell("cat ./- | densest verify $GRAPH -", tmp_path).stdout
    assert "is correct" in shell("cat $GRAPH | densest verify - ./-", tmp_path).stdout
    assert "closed" in shell("densest info - <&-").stderr
    assert (
        "own file"
        in shell("cp $GRAPH g.csv; densest solve - --output g.csv <g.csv", tmp_path).stderr
    )


@pytest.mark.parametrize("command", ["solve $GRAPH", "--help"])
@pytest.mark.parametrize(
    ("redirection", "cause"), [(">/dev/full", "No space"), (">&-", "Bad file")]
)
def test_output_that_cannot_be_written_is_an_error(command, redirection, cause):
    done = shell(f"densest {command} {redirection}")
    assert done.returncode == 2
    assert f"Error: Cannot write to standard output: {cause}" in done.stderr


def test_a_closed_pipe_ends_the_command_quietly():
    done = shell("densest solve $GRAPH | true; exit ${PIPESTATUS[0]}")
    assert (done.returncode, "Error" in done.stderr) == (141, False)


def test_notes_that_cannot_be_written_do_not_spoil_the_result():
    for redirection in ("2>&-", "2>/dev/full"):
        done = shell(f"densest solve $GRAPH --json {redirection}")
        assert (done.returncode, json.loads(done.stdout)["density"]) == (0, 1.5)


def test_output_keeps_a_files_permissions_and_a_link_to_it(tmp_path):
    private = tmp_path / "private.json"
    private.touch(0o640)
    shell("ln -s private.json link.json; densest solve $GRAPH --output link.json", tmp_path)
    assert stat.S_IMODE(private.stat().st_mode) == 0o640
    assert json.loads(private.read_text())["density"] == 1.5


def test_output_goes_into_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    with ThreadPoolExecutor(1) as pool:
        writing = pool.submit(shell, "densest solve $GRAPH --output pipe.csv", tmp_path)
        read = subprocess.run(["timeout", "60", "cat", pipe], capture_output=True)
    assert (writing.result().returncode, pipe.is_fifo(), b"Derby" in read.stdout) == (0, True, True)
    piped = shell("densest solve $GRAPH --output /dev/fd/3 3>&1 >/dev/null").stdout
    assert "certificate" in piped


@pytest.mark.parametrize("arguments", ["loop.csv", "$GRAPH --output loop.csv"])
def test_a_loop_of_links_is_an_error(tmp_path, arguments):
    done = shell(f"ln -s loop.csv loop.csv; densest solve {arguments}", tmp_path)
    assert (done.returncode, "symbolic links" in done.stderr) == (2, True)
