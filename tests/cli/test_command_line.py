import json
import signal
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from rejoinder._cli.options import ARGUMENTS, COMMANDS


def started(*arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-m", "rejoinder", *map(str, arguments)], **pipes)


def test_ask_says_each_text_and_exits_by_the_last(rejoinder, todo):
    assert rejoinder("ask", *todo, "Add tea") == (0, 'Added "tea".\n  [add "tea"]\n', "")
    assert rejoinder("ask", *todo, "Add tea", "xyzzy").status == 1
    assert rejoinder("ask", "xyzzy", *todo, "Add tea").status == 0
    assert rejoinder(*todo, "ask", "--", "Add tea").status == 0


def test_json_gives_one_reply_for_each_line(rejoinder, todo):
    lines = b"\xef\xbb\xbfAdd th\xc3\xa9\r\n\n/help\nAdd caf\xe9\n\x00\nShow my tasks"
    status, out, err = rejoinder("chat", "--json", *todo, stdin=lines)
    replies = [json.loads(line) for line in out.splitlines()]
    assert (status, err) == (0, "")
    assert [reply["kind"] for reply in replies] == ["ack", "unknown", "ack", "unknown", "unknown", "answer"]
    assert "not valid UTF-8" in replies[3]["text"]
    assert replies[-1]["rows"] == [["thé"]]


def test_piped_input_gets_plain_lines_and_no_banner(rejoinder, todo):
    assert rejoinder(*todo, stdin=b"Add tea\n").out == 'Added "tea".\n  [add "tea"]\n'


def test_terminal_escapes_are_spelled_out(rejoinder, todo):
    out = rejoinder("ask", *todo, 'Add "a\x1b[2Jb\x9bc\u202ed"').out
    assert r"a\x1b[2Jb\x9bc\u202ed" in out
    assert r"\x1b]0;" in rejoinder("ask", "--domain", "\x1b]0;title\x07", "Hi").err


def test_a_session_is_resumed_and_nothing_else_is_saved(rejoinder, todo):
    rejoinder("ask", *todo, "Add coffee")
    rejoinder("ask", *todo, "--session", "shop", "Add tea")
    assert 'Finished "tea"' in rejoinder("ask", *todo, "--session", "shop", "Finish it").out
    assert "There are none" in rejoinder("ask", *todo, "Show my tasks").out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ask", "--domain", "nowhere", "Hi"], "nowhere"),
        (["chat", "--data", "missing.csv"], "missing.csv"),
        (["--plugins-dir", "missing"], "missing"),
        (["--vocabulary", "words.toml"], "--data"),
        (["ask"], "TEXT"),
        (["--colour"], "--colour"),
        (["talk"], "replay"),
        (["Who is it?"], "rejoinder ask 'Who is it?'"),
        ([__file__], "rejoinder --data "),
        (["ask", "--data", "~nobody-at-all/x.csv", "Hi"], "x.csv"),
        (["replay", "missing"], "missing"),
        (["replay", "."], "*.dialogue"),
        (["parse", "--grammar", "missing.cfg", "a"], "missing.cfg"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(rejoinder, arguments, cause):
    status, out, err = rejoinder(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_version_and_help(rejoinder):
    assert rejoinder("--version") == (0, f"rejoinder {version('rejoinder')}\n", "")
    assert all(name in rejoinder("--help").out for name in COMMANDS)
    assert "--update" in rejoinder("replay", "--help").out


def test_every_command_and_option_is_documented(root):
    manual = (root / "docs" / "cli.md").read_text()
    wanted = [*(f"rejoinder {name}" for name in COMMANDS), *(a for a in ARGUMENTS if a.startswith("-"))]
    assert [name for name in wanted if f"`{name}" not in manual] == []


def test_parse_shows_the_tree_and_the_meaning(rejoinder, todo):
    status, out, _ = rejoinder("parse", *todo, "Add tea")
    assert status == 0
    assert "1. todo, score" in out
    assert "Act('command', content=Event('add'" in out
    assert rejoinder("parse", *todo, "of of of")[:2] == (1, "> of of of\nNo reading.\n")


def test_parse_counts_with_any_grammar(rejoinder):
    Path("sums.cfg").write_text("S -> S '+' S | 'n'\n")
    out = rejoinder("parse", "--grammar", "sums.cfg", "--count", stdin=b"n + n + n + n\nn + m\n").out
    assert out == "5\n0\n"


def test_a_closed_pipe_is_quiet(todo):
    with started("chat", *todo) as process:
        process.stdout.close()
        process.stdin.write(b"Add tea\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_is_quiet(todo):
    # A shell starts background jobs with the signal ignored, and children inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with started("chat", "--json", *todo) as process:
        signal.signal(signal.SIGINT, before)
        process.stdin.write(b"Add tea\n")
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["kind"] == "ack"
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)
