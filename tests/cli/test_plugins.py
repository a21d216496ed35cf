"""Where plugins are found, and that one that fails leaves the others working."""

import json
from pathlib import Path

import pytest

PRELUDE = """
import sys
from rejoinder import Domain, Reply, hookimpl
from rejoinder.plugin import Parser, Proposal, Reasoner, Speller
from rejoinder.words import Vocabulary

def fail(*arguments):
    raise RuntimeError("boom")

class Quiet(Reasoner):
    vocabulary = Vocabulary()
    def propose(self, readings, turn):
        return []
"""
OFFER = "\nrejoinder_domains = hookimpl(lambda: [Domain('faulty', build=Faulty)])"

FAULTY_PLUGINS = {
    "raises on import": "fail()",
    "exits on import": "sys.exit(3)",
    "has bad syntax": "def (",
    "names no hook": "rejoinder_domain = hookimpl(lambda: [])",
    "names no argument": "rejoinder_parser = hookimpl(lambda line: None)",
    "wraps a hook": "@hookimpl(wrapper=True)\ndef rejoinder_spelling():\n    return (yield)",
    "domains raises": "rejoinder_domains = hookimpl(lambda: fail())",
    "domains raises late": "rejoinder_domains = hookimpl(lambda: (fail() for _ in 'x'))",
    "domains gives junk": "rejoinder_domains = hookimpl(lambda: ['music'])",
    "parser raises": "rejoinder_parser = hookimpl(lambda: fail())",
    "parser gives junk": "rejoinder_parser = hookimpl(lambda: 7)",
    "spelling raises": "rejoinder_spelling = hookimpl(lambda: fail())",
    "ellipsis raises": "rejoinder_ellipsis = hookimpl(lambda: fail())",
    "read raises": "class P(Parser):\n    read = sentences = fail\nrejoinder_parser = hookimpl(lambda: P())",
    "corrections raises": "class S(Speller):\n    corrections = fail\n"
    "rejoinder_spelling = hookimpl(lambda: S())",
}
FAULTY_DOMAINS = {
    "build raises": "Faulty = fail",
    "build gives junk": "Faulty = object",
    "propose raises": "class Faulty(Quiet):\n    propose = fail",
    "vocabulary_for raises": "class Faulty(Quiet):\n    vocabulary_for = fail",
    "senses raises": "class V(Vocabulary):\n    def senses(self, key, text):\n        fail()\n"
    "class Faulty(Quiet):\n    vocabulary = V()",
}
LINES = b"Add tea\nand coffee\nfinsih it\n"


def last_reply(run):
    return json.loads(run.out.splitlines()[-1])


@pytest.mark.parametrize("fault", FAULTY_PLUGINS)
def test_a_faulty_plugin_is_named_and_passed_over(rejoinder, todo, fault):
    Path("faulty.py").write_text(PRELUDE + FAULTY_PLUGINS[fault])
    run = rejoinder("--json", *todo, "--plugins-dir", ".", stdin=LINES)
    assert last_reply(run)["reading"] == 'finish "coffee"'
    assert "the plugin faulty.py failed" in run.err
    assert len(run.err.splitlines()) == len(set(run.err.splitlines())) <= 2


def test_a_faulty_reasoner_hook_is_passed_over(rejoinder):
    Path("faulty.py").write_text(PRELUDE + "rejoinder_reasoner = hookimpl(lambda: fail())")
    run = rejoinder("ask", "--plugins-dir", ".", "--domain", "music", "Who composed Aida?")
    assert "Verdi" in run.out
    assert run.err == "rejoinder: the plugin faulty.py failed in rejoinder_reasoner: RuntimeError: boom\n"


@pytest.mark.parametrize("fault", FAULTY_DOMAINS)
def test_a_faulty_domain_is_named_and_the_others_answer(rejoinder, todo, fault):
    Path("faulty.py").write_text(PRELUDE + FAULTY_DOMAINS[fault] + OFFER)
    run = rejoinder("ask", "--json", *todo[:2], "--plugins-dir", ".", 'Remind me to "buy tea"')
    assert last_reply(run)["text"] == 'Added "buy tea".'
    assert "faulty" in run.err


def test_the_fault_of_the_only_domain_is_an_error(rejoinder):
    Path("faulty.py").write_text(PRELUDE + FAULTY_DOMAINS["propose raises"] + OFFER)
    run = rejoinder("ask", "--json", "--plugins-dir", ".", "--domain", "faulty", "Show it")
    assert (run.status, last_reply(run)["kind"]) == (1, "error")
    assert run.err == "rejoinder: the domain faulty failed in propose: RuntimeError: boom\n"


def test_a_fault_in_carrying_out_changes_nothing_and_prints_stay_out_of_the_json(rejoinder):
    Path("faulty.py").write_text(
        PRELUDE
        + """
print("loading")
class Faulty(Quiet):
    def propose(self, readings, turn):
        return [Proposal(readings[0], 0, self.answer if readings[0].act.mood == "ask" else self.spoil)]
    def answer(self, turn):
        return Reply("answer", str(dict(turn.knowledge)))
    def spoil(self, turn):
        print("spoiling")
        turn.knowledge["spoilt"] = True
        fail()
"""
        + OFFER
    )
    run = rejoinder("--json", "--plugins-dir", ".", "--domain", "faulty", stdin=b"it\nShow it\n")
    first, second = map(json.loads, run.out.splitlines())
    assert (first["kind"], second["text"]) == ("error", "{}")
    assert "the domain faulty failed in carry_out" in run.err


def test_plugins_lists_hooks_domains_and_failures(rejoinder, todo):
    Path("faulty.py").write_text("import no_such_module")
    status, out, _ = rejoinder("plugins", *todo[:2], "--plugins-dir", ".")
    rows = [" ".join(line.split()) for line in out.splitlines()]
    assert status == 0
    assert {"english rejoinder rejoinder_parser", "todo A to-do list"} <= set(rows)
    assert "plugin faulty.py failed to load: ModuleNotFoundError: No module named 'no_such_module'" in rows


def test_nothing_runs_but_the_plugins_in_folders_that_were_named(rejoinder):
    for name in ("setup.py", "test_it.py", "_helper.py", "project/__init__.py", "project/tool.py"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text("1 / 0")
    assert rejoinder("plugins", "--plugins-dir", ".").err == ""
    Path("stray.py").write_text("1 / 0")
    assert rejoinder("plugins").err == ""


def test_an_entry_point_is_loaded_and_a_broken_one_is_named(rejoinder, tmp_path, monkeypatch):
    Path("stranger.py").write_text(PRELUDE + "Faulty = Quiet" + OFFER.replace("faulty", "strange"))
    record = Path("stranger-1.dist-info")
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: stranger\nVersion: 1\n")
    (record / "entry_points.txt").write_text("[rejoinder]\nenglish = stranger\nbroken = no_such_module\n")
    monkeypatch.syspath_prepend(tmp_path)
    _, out, err = rejoinder("plugins")
    assert "\nstrange" in out
    assert "english (stranger)" in out
    assert err.startswith("rejoinder: the plugin broken failed to load")


@pytest.mark.parametrize(
    ("manifest", "message"),
    [
        ('name = "a"\ndata = oops', "domain.toml:2: Invalid value"),
        ('name = "a"\n\ndatta = "x.csv"', 'domain.toml:3: There is no key "datta". The keys are'),
        ('name = "a"\ndata = ["x.csv"]', 'domain.toml:2: There is no file "x.csv"'),
        ("# name\nname = 3", "domain.toml:2: Put the value in quotes"),
        ("", "domain.toml:1: The domain needs a name"),
    ],
)
def test_a_mistake_in_a_manifest_gives_file_line_and_cure(rejoinder, manifest, message):
    Path("domain.toml").write_text(manifest)
    assert message in rejoinder("plugins", "--plugins-dir", ".").err
