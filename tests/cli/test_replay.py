import subprocess
import sys
from pathlib import Path

import pytest

from rejoinder._scripts.saving import save_script


@pytest.fixture
def script(root):
    """Writes a script about the to-do list. Its own lines are numbered from 3."""

    def write(body, name="a.dialogue"):
        path = Path(name)
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"plugins-dir: {root / 'examples' / 'todo'}\ndomain: todo\n{body}")
        return path

    return write


@pytest.mark.parametrize(
    ("holds", "fails"),
    [
        ("1. milk (open)", "1. milk"),
        ("~ milk", "~ Milk"),
        ("!~ eggs", "!~ milk"),
        ("= kind: answer", "= kind: ack"),
        ('= rows: [ ["milk"] ]', "= rows: []"),
        ("= reading: each task", "= reading: each"),
        ("= reading ~ each", "= reading !~ each"),
        ("= nouns: milk; milk", "= nouns: milk"),
        ("= hypothetical:", "= hypothetical: milk"),
        ("= traps:", "= traps ~ milk"),
    ],
)
def test_each_assertion_can_pass_and_fail(rejoinder, script, holds, fails):
    assert rejoinder("replay", script(f"> Add milk\n> Show my tasks\n{holds}\n")) == (0, "1 passed\n", "")
    failed = rejoinder("replay", script(f"> Add milk\n> Show my tasks\n{fails}\n"))
    assert failed.status == 1
    assert "a.dialogue:5: " in failed.out


def test_a_mismatch_shows_a_diff(rejoinder, script):
    out = rejoinder("replay", script("> Add milk\nAdded milk!\n")).out
    assert "a.dialogue:3: > Add milk" in out
    assert '  - Added milk!\n  + Added "milk".' in out


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("> Add milk\n", "asserts nothing"),
        ("", "asserts nothing"),
        ("colour: red\n", "a.dialogue:3: Before the first"),
        ("> Add milk\n= colour: red\n", "a.dialogue:4: Write"),
        ("> Add milk\n~\n", "a.dialogue:4: Say what to look for"),
        ("domain: nowhere\n> Hi\n~ x\n", 'no domain "nowhere"'),
    ],
)
def test_a_faulty_script_fails_and_the_others_are_still_played(rejoinder, script, body, message):
    script(body)
    script("> Add milk\n~ milk\n", "more/b.dialogue")
    script("> Add milk\n~ eggs\n", ".venv/c.dialogue")
    status, out, _ = rejoinder("replay", ".")
    assert status == 1
    assert message in out
    assert out.endswith("1 passed, 1 failed\n")


def test_a_script_that_is_not_utf8_gives_the_line(rejoinder):
    Path("a.dialogue").write_bytes(b"# fine\n> caf\xe9\n")
    assert "a.dialogue:2: This is not UTF-8" in rejoinder("replay", "a.dialogue").out


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_a_utf16_script_is_played_and_stays_utf16(rejoinder, encoding):
    body = "\ufeffdomain: facts\n> Zoë sings.\n"
    Path("a.dialogue").write_bytes(body.encode(encoding))
    assert rejoinder("replay", "a.dialogue", "--update").out.endswith("1 passed\n")
    assert Path("a.dialogue").read_bytes() == f"{body}Noted: Zoë sings.\n".encode(encoding)


def test_update_keeps_comments_line_endings_and_what_still_holds(rejoinder, script):
    def as_windows_saves(body):
        return script(body).read_text().replace("\n", "\r\n").encode("utf-8-sig")

    expected = as_windows_saves(
        '> Add milk\n# why\nAdded "milk".\n# between\n\n> Add eggs\nAdded "eggs".\n'
        '> Add tea\n~ tea\nAdded "tea".\n= kind: ack\n'
    )
    old = "> Add milk\n# why\nold\n# between\nolder\n\n> Add eggs\n> Add tea\n~ tea\n~ coffee\n= kind:\n"
    path = Path("a.dialogue")
    path.write_bytes(as_windows_saves(old))
    assert rejoinder("replay", path, "--update").status == 0
    assert path.read_bytes() == expected
    assert rejoinder("replay", path, "--update") == (0, "1 passed\n", "")


def test_an_error_fails_and_is_never_recorded(rejoinder):
    Path("bomb.py").write_text(
        "from rejoinder import hookimpl\n"
        "from rejoinder_plugins.actions import Actions\n"
        "bomb = Actions('bomb')\n"
        "bomb.verb('explode')(lambda state: 1 / 0)\n"
        "rejoinder_domains = hookimpl(lambda: [bomb.domain()])\n"
    )
    text = "plugins-dir: .\ndomain: bomb\n> Explode\n!~ boom\n"
    Path("a.dialogue").write_text(text)
    status, out, _ = rejoinder("replay", "a.dialogue", "--update")
    assert (status, Path("a.dialogue").read_text()) == (1, text)
    assert "the reply is an error" in out


def test_replies_that_look_like_syntax_are_escaped():
    save_script(Path("a.dialogue"), [("Hi", "# one\n\n> two\n~ three \nfour \x1b[0m")], domains=["todo"])
    expected = "domain: todo\n\n> Hi\n\\# one\n\\> two\n\\~ three\nfour \\x1b[0m\n"
    assert Path("a.dialogue").read_text() == expected


def test_pytest_collects_scripts_in_any_project(script):
    script("> Add milk\n~ milk\n", "good.dialogue")
    script("> Add milk\n~ eggs\n", "bad.dialogue")
    out = subprocess.run([sys.executable, "-m", "pytest", "-q"], capture_output=True, text=True).stdout
    assert "1 failed, 1 passed" in out
    assert 'bad.dialogue:4: the reply lacks "eggs"' in out


def test_the_pytest_plugin_leaves_the_agent_unloaded():
    code = "import sys, rejoinder._pytest_plugin; print(*sorted(m for m in sys.modules if 'rejoinder.' in m))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "rejoinder._pytest_plugin\n"
