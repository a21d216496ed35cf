"""Runs the examples of docs/hooks.md, each of which takes the place of a built-in."""

import inspect
import re
from pathlib import Path

import pytest

from rejoinder import Conversation, Reply, hooks

HOOKS = [name for name in vars(hooks) if name.startswith("rejoinder_")]


@pytest.fixture
def talk(root):
    """Opens a conversation, with the documented example of a hook in a plugins folder."""

    def start(hook, *subject):
        section = (root / "docs" / "hooks.md").read_text().split(f"\n## {hook}(")[1]
        Path("example.py").write_text(re.search(r"```python\n(.*?)```", section, re.DOTALL)[1])
        return Conversation(*subject, plugins_dirs=[root / "examples" / "todo", "."])

    return start


@pytest.mark.parametrize("hook", HOOKS)
def test_every_hook_has_docs_and_a_test(root, hook):
    arguments = ", ".join(inspect.signature(getattr(hooks, hook)).parameters)
    assert f"\n## {hook}({arguments})\n" in (root / "docs" / "hooks.md").read_text()
    assert f"test_{hook}" in globals()


def test_rejoinder_domains(talk):
    conversation = talk("rejoinder_domains", "counter")
    assert [conversation.say(line).text for line in ("Click", "Please click")][-1] == "That makes 2."


def test_rejoinder_reasoner(talk):
    Path("blob.bin").write_bytes(bytes(12))
    assert talk("rejoinder_reasoner", (), "blob.bin").say("Show the size").text == "12 bytes."


def test_rejoinder_parser(talk):
    conversation = talk("rejoinder_parser", "todo")
    assert conversation.say("add(tea)").text == 'Added "tea".'
    assert conversation.say("Finish it").text == 'Finished "tea".'


def test_rejoinder_spelling(talk):
    conversation = talk("rejoinder_spelling", "todo")
    conversation.say("Add tea")
    assert conversation.say("fini it").corrections == {"fini": "finish"}
    assert conversation.say("finsih it").kind == "unknown", "the built-in speller must be out of use"


def test_rejoinder_ellipsis(talk):
    conversation = talk("rejoinder_ellipsis", "todo")
    conversation.say("Add tea. How many tasks are there?")
    assert conversation.say("the same").rows == [[1]]


def test_a_domain_replaces_a_built_in_of_the_same_name(talk):
    talk("rejoinder_domains", "counter")
    Path("example.py").write_text(Path("example.py").read_text().replace('"counter"', '"music"'))
    assert Conversation("music", plugins_dirs=".").say("Click").text == "That makes 1."


def test_the_api_page_runs_and_has_every_field_of_a_reply(root):
    page = (root / "docs" / "api.md").read_text()
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    assert isinstance(names["reply"], Reply)
    assert [field for field in names["reply"].as_dict() if f"`{field}`" not in page] == []
