import io
import json
from pathlib import Path

import networkx as nx
import pytest

import densest_core as dc

from .support import FIXTURES, ROOT, TABLES

GRAPH = FIXTURES / "towns.csv"


@pytest.fixture
def result(densest, tmp_path):
    path = tmp_path / "result.json"
    assert densest("solve", GRAPH, "--weight", "trains", "--output", path).status == 0
    return path


def test_info(densest):
    report = json.loads(densest("info", GRAPH, "--json").out)
    assert [report[key] for key in ("nodes", "edges", "self_loops")] == [6, 8, 1]
    assert "Dropped 1 self-loop." in report["notes"]
    assert densest("info", GRAPH, "--directed").out.splitlines()[1].split() == ["Arcs", "9"]


def test_solve_prints_results_on_stdout_and_notes_on_stderr(densest):
    run = densest("solve", GRAPH, "--json")
    assert json.loads(run.out) == {
        "format_version": 1,
        "method": "exact",
        "density": 1.5,
        "upper_bound": 1.5,
        "optimal": True,
        "weight": 6,
        "linked_share": 1,
        "nodes": ["Åre", "Bodø", "Cork", "Derby"],
        "doubts": [],
    }
    assert "Not used: 'trains'" in run.err
    assert "6/4 = 1.5" in densest("solve", GRAPH).out


def notes_of(run):
    return [line.removeprefix("Note: ") for line in run.err.splitlines()]


@pytest.mark.parametrize(
    "command",
    ["solve", "solve --method stream", "groups --count 1", "layers", "around a", "export"],
)
def test_routine_notes_are_printed_only_with_verbose(densest, tmp_path, command):
    name, *arguments = command.split()
    arguments += ["--output", tmp_path / "run.html"] if name == "export" else []
    (graph := tmp_path / "graph.csv").write_text("# comment\nsource,target\na,b\nb,c\nc,a\nc,c\n")
    everything = json.loads(densest("info", graph, "--json").out)["notes"]
    assert everything == notes_of(densest("info", graph)) == list(dc.read_graph(graph).notes)
    *routine, _ = everything
    assert len(routine) == 3  # the format, the comment and the header

    quiet, verbose = densest(name, graph, *arguments), densest(name, graph, *arguments, "--verbose")
    assert (quiet.err.count("Note: "), "self-loop" in quiet.err) == (1, True)
    assert {*routine, *notes_of(quiet)} <= {*notes_of(verbose)}
    assert quiet.out == verbose.out


@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek, nx.write_graph6]
)
def test_a_clean_file_gets_no_notes(densest, tmp_path, write):
    write(nx.petersen_graph(), graph := tmp_path / "graph")
    weight = ["--weight", "weight"] if write is nx.write_pajek else []  # it always writes them
    assert densest("solve", graph, *weight).err == ""


def test_unused_weights_are_the_only_note_on_the_karate_club(densest):
    karate = ROOT / "sample_graphs" / "karate.csv"
    (note,) = notes_of(densest("solve", karate))
    assert note.startswith("Not used: 'weight'")
    assert densest("solve", karate, "--weight", "weight").err == ""


@pytest.mark.parametrize("command", ["groups", "layers"])
def test_close_densities_are_printed_with_enough_digits(densest, tmp_path, command):
    (graph := tmp_path / "close.txt").write_text("a b 2.0004\nc d 2.0002\n")
    printed = densest(command, graph, "--weight", 3).out
    assert ("2.0004/2 = 1.0002" in printed, "2.0002/2 = 1.0001" in printed) == (True, True)


def test_a_density_is_printed_differently_from_a_close_upper_bound(densest, tmp_path):
    (graph := tmp_path / "path.txt").write_text("".join(f"v{v} v{v + 1}\n" for v in range(4999)))
    printed = densest("solve", graph, "--method", "greedy").out
    assert "4,999/5,000 = 0.9998\nUpper bound  1\n" in printed


def test_solve_directed(densest):
    answer = json.loads(densest("solve", GRAPH, "--directed", "--method", "greedy", "--json").out)
    assert "nodes" not in answer
    pairs = len(answer["hubs"]) * len(answer["authorities"])
    assert answer["density"] == pytest.approx(answer["weight"] / pairs**0.5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "absent.csv"], "Cannot read"),
        (["solve", GRAPH, "--method", "magic"], "Unknown method"),
        (["solve", GRAPH, "--weight", "cost"], "no weight column"),
        (["solve", GRAPH, "--method", "greedy++", "--directed"], "undirected"),
        (["solve", GRAPH, "--output", "result.xyz"], "ends in .json"),
        (["solve", GRAPH, "--output", "absent/result.json"], "Cannot write"),
        (["verify", GRAPH, GRAPH], "not JSON"),
        (["app", "absent.csv"], "Cannot read"),
    ],
)
def test_bad_input_exits_with_status_2_and_one_message(densest, arguments, message):
    status, out, err = densest(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_failed_write_leaves_the_old_file_and_no_other(densest, result, monkeypatch):
    before = result.read_bytes()

    class FullDisk(io.FileIO):
        def write(self, content):
            super().write(content[:10])
            raise OSError(28, "No space left on device")

    def open_on_full_disk(path, mode="r", *others, **options):
        return FullDisk(path, mode) if "x" in mode else io.FileIO(path)

    monkeypatch.setattr(Path, "open", open_on_full_disk)
    assert "No space left" in densest("solve", GRAPH, "--output", result).err
    assert [path.read_bytes() for path in result.parent.iterdir()] == [before]


def test_verify_reads_the_graph_with_the_stored_options(densest, result):
    assert json.loads(result.read_text())["read_with"] == {"directed": False, "weight": "trains"}
    status, out, _ = densest("verify", GRAPH, result)
    assert (status, "It is optimal:" in out) == (0, True)


@pytest.mark.parametrize(
    "flags",
    ["--weight trains", "--weight trains --directed", "--header no", "--method stream --header no"],
)
def test_verify_accepts_a_printed_summary(densest, result, flags):
    result.write_text(densest("solve", GRAPH, *flags.split(), "--json").out)
    assert densest("verify", GRAPH, result).status == 0


@pytest.mark.parametrize("read_with", [None, [], "weight", 1, True, {}])
def test_verify_names_a_malformed_reading(densest, result, read_with):
    result.write_text(json.dumps({**json.loads(result.read_text()), "read_with": read_with}))
    status, _, err = densest("verify", GRAPH, result)
    assert (status, "'read_with' is missing or malformed" in err) == (2, True)


def test_verify_accepts_the_same_graph_in_another_order(densest, result, tmp_path):
    header, *rows = GRAPH.read_text(encoding="utf-8").splitlines()
    shuffled = tmp_path / "shuffled.csv"
    shuffled.write_text("\n".join([header, *reversed(rows)]), encoding="utf-8")
    assert densest("verify", shuffled, result).status == 0


@pytest.mark.parametrize("keep_fingerprint", [True, False])
@pytest.mark.parametrize(
    ("old", "new"),
    [("Fife,0.25", "Fife,0.5"), ("Ely,Fife,0.25\n", ""), ("0.25", "0.25\nÅre,Fife,1")],
)
def test_verify_fails_on_a_changed_graph(densest, result, tmp_path, old, new, keep_fingerprint):
    changed = tmp_path / "changed.csv"
    changed.write_text(GRAPH.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    if not keep_fingerprint:  # the certificate alone must notice too
        result.write_text(json.dumps({**json.loads(result.read_text()), "graph": None}))
    status, out, err = densest("verify", changed, result)
    assert (status, out, "does not hold" in err) == (1, "", True)


def overload(result):
    share = result["certificate"]["shares"][0]
    share[2:] = (share[2] + 1, share[3] - 1) if share[3] else (share[2] - 1, 1)


def overdraw(result):
    share = result["certificate"]["shares"][-1]
    share[2:] = -1, share[2] + share[3] + 1


CHANGES = {
    "its density is": lambda r: r.update(density=r["density"] * (1 + 1e-12)),
    "its weight is": lambda r: r["nodes"].pop(),
    "names a vertex twice": lambda r: r["nodes"].append(r["nodes"][0]),
    "the graph lacks": lambda r: r["nodes"].append("Nowhere"),
    "upper bound is below": lambda r: r.update(upper_bound=1),
    "upper bound is higher": lambda r: r.update(upper_bound=99),
    "does not fit its claims": lambda r: r.update(optimal=False),
    "leaves out an edge": lambda r: r["certificate"]["shares"].pop(),
    "assigned twice": lambda r: r["certificate"]["shares"].append(r["certificate"]["shares"][0]),
    "do not add up": overdraw,
    "add up to its weight": lambda r: r["certificate"].update(denominator=10**6),
    "load above its density": overload,
    "certificate has a load": lambda r: r.update(
        nodes=["Åre", "Bodø"], weight=3.5, density=1.75, upper_bound=1.75
    ),
    "'density' is missing or malformed": lambda r: r.update(density=float("nan")),
    "'certificate' is missing or malformed": lambda r: r["certificate"]["shares"].append([1]),
    "format version 2": lambda r: r.update(format_version=2),
}


@pytest.mark.parametrize("message", CHANGES)
def test_verify_fails_on_a_changed_result(densest, result, message):
    stored = json.loads(result.read_text())
    CHANGES[message](stored)
    result.write_text(json.dumps(stored))
    status, _, err = densest("verify", GRAPH, result)
    assert status in (1, 2)
    assert message in err


@pytest.mark.parametrize("options", [["--method", "lp"], ["--method", "greedy", "--directed"]])
def test_without_a_certificate_verify_only_recounts(densest, result, options):
    densest("solve", GRAPH, *options, "--output", result)
    status, out, _ = densest("verify", GRAPH, result)
    assert (status, "Optimality was not checked" in out) == (0, True)


def test_verify_uses_the_tolerance_with_inexact_weights(densest, result, tmp_path):
    graph = tmp_path / "wild.txt"
    graph.write_text(f"a b {1e12 / 3}\nb c {1e12 / 7}\na c {1e12 / 3}\nc d {1e-12 / 3}\n")
    densest("solve", graph, "--weight", "3", "--output", result)
    assert "optimal, within a relative tolerance of 1e-09" in densest("verify", graph, result).out


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("result-v1-exact.json", "It is optimal"),
        ("result-v1-directed.json", "not checked"),
        ("result-v1-k.json", "not checked"),
        ("result-v1-stream.json", "not checked"),
    ],
)
def test_results_of_every_released_version_still_verify(densest, name, verdict):
    status, out, _ = densest("verify", GRAPH, FIXTURES / name)
    assert (status, verdict in out) == (0, True)


@pytest.mark.parametrize("method", ["greedy", "exact"])
def test_exactly_k(densest, result, method):
    run = densest("solve", GRAPH, "-k", 3, "--method", method, "--json", "--output", result)
    answer = json.loads(run.out)
    assert (answer["k"], len(answer["nodes"]), answer["weight"]) == (3, 3, 3)
    assert densest("verify", GRAPH, result).status == 0
    assert "from 1 to 6" in densest("solve", GRAPH, "-k", 7, "--method", method).err


def test_stream(densest, result, tmp_path):
    stream = "solve", GRAPH, "--method", "stream"
    answer = json.loads(densest(*stream, "--json", "--output", result).out)
    assert (answer["weight"], answer["passes"], answer["counts_rows"]) == (6, 2, False)
    assert densest("verify", GRAPH, result).status == 0
    assert "stream, in 2 passes" in densest(*stream, "--output", tmp_path / "edges.txt").out
    assert json.loads(densest("info", tmp_path / "edges.txt", "--json").out)["edges"] == 6
    for options, message in ((["--epsilon", 0], "greater than 0"), (["--weight", 3], "no weights")):
        status, _, err = densest(*stream, *options)
        assert (status, message in err) == (2, True)


def test_a_result_records_the_reading_options_that_verify_then_uses(densest, tmp_path):
    graph, result = tmp_path / "trips.csv", tmp_path / "result.json"
    graph.write_text("1;a;b\n2;b;c\n3;c;a\n")
    flags = "--header", "no", "--source", 2, "--target", 3
    assert json.loads(densest("info", graph, *flags, "--json").out)["nodes"] == 3
    run = densest("solve", graph, *flags, "--output", result, "--verbose")
    assert "3 vertices, 3 edges" in run.err
    assert "It is optimal" in densest("verify", graph, result).out


@pytest.mark.parametrize("suffix", [".txt", ".tsv", ".graphml", ".gexf"])
def test_the_saved_subgraph_has_the_same_optimum(densest, tmp_path, suffix):
    whole = densest("solve", GRAPH, "--weight", "trains", "--output", tmp_path / f"a{suffix}")
    assert densest("solve", tmp_path / f"a{suffix}", "--weight", "weight").out == whole.out


def test_groups_are_ranked(densest):
    trap = ROOT / "sample_graphs" / "small-trap.csv"
    shown = densest("groups", trap)
    assert "Group 2      24/16 = 1.5: 16 vertices, 24 edges, in 4 components" in shown.out
    assert "No edges are left for group 3" in shown.err
    listed = json.loads(densest("groups", FIXTURES / "towns.csv", "--count", 1, "--json").out)
    assert listed["groups"][0].pop("linked_share") == 1
    assert listed == json.loads((FIXTURES / "groups-v1.json").read_text())


def test_a_failed_export_leaves_the_old_page(densest, tmp_path):
    page = tmp_path / "page.html"
    page.write_text("old")
    run = densest("export", FIXTURES / "towns.csv", "--output", page, "--weight", "absent")
    assert (run.status, "no weight column" in run.err, page.read_text()) == (2, True, "old")


DOUBTFUL = TABLES / "two-kinds-unknown.csv"
READERS = [["info"], ["solve"], ["solve", "--method", "stream"], ["groups"]]


@pytest.mark.parametrize("command", READERS, ids=" ".join)
def test_a_warning_is_printed_last_and_a_reading_option_silences_it(densest, command):
    status, out, err = densest(*command, DOUBTFUL)
    assert (status, bool(out), err.count("--two-sided no")) == (0, True, 1)
    assert err.splitlines()[-1].startswith("Warning: ")
    status, _, err = densest(*command, DOUBTFUL, "--two-sided", "yes", "--strict")
    assert (status, "Warning" in err) == (0, False)


@pytest.mark.parametrize("command", READERS[:3], ids=" ".join)
def test_json_holds_the_doubts(densest, command):
    (doubt,) = json.loads(densest(*command, DOUBTFUL, "--json").out)["doubts"]
    assert "'bee' and 'flower'" in doubt


@pytest.mark.parametrize(
    ("command", "name"),
    [(["solve"], "a.json"), (["solve", "--method", "stream"], "a.txt"), (["export"], "a.html")],
)
def test_strict_stops_at_a_warning_and_writes_nothing(densest, tmp_path, command, name):
    status, out, err = densest(*command, DOUBTFUL, "--strict", "--output", tmp_path / name)
    assert (status, out, err.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert "--two-sided yes" in err


@pytest.mark.parametrize(
    ("name", "then", "now"),
    [
        ("ratings.csv", "12 vertices and 29 edges, by reading it with one kind", "19 vertices"),
        (
            "time-first.txt",
            "with its first two columns as the endpoints",
            "9 vertices and 24 edges",
        ),
        ("matrix-bare.txt", "8 vertices", "Read as an adjacency matrix"),
        ("float-ids.csv", "16 vertices", "such as '1.0' and '1'"),
    ],
)
def test_verify_says_how_a_file_that_was_misread_reads_now(densest, name, then, now):
    stored = FIXTURES / f"result-v1-misread-{name.split('.')[0]}.json"
    status, out, err = densest("verify", TABLES / name, stored)
    assert (status, out) == (1, "")
    assert [words for words in ("now reads differently", then, now) if words not in err] == []
