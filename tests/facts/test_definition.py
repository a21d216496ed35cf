"""A link's logic comes from the definition file alone."""

import pytest

from rejoinder import Conversation, Domain, hookimpl


def conversation_on(tmp_path, links):
    (tmp_path / "own.toml").write_text(f'engine = "links"\n{links}')

    class Plugin:
        @hookimpl
        def rejoinder_domains(self):
            return [Domain("own", "", "network", tmp_path / "own.toml")]

    return Conversation("own", plugins=[Plugin()])


@pytest.mark.parametrize(("links", "truth"), [("", "unknown"), ("[links.outrank]\ntransitive = true", "yes")])
def test_a_declared_property_is_used(tmp_path, links, truth):
    conversation = conversation_on(tmp_path, links)
    conversation.say("Hal outranks Ivy. Ivy outranks Jo.")
    assert conversation.say("Does Hal outrank Jo?").truth == truth


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[links.outrank]\ntransitiv = true", '"links.outrank.transitiv" is not a known key'),
        ("adjectives = []", '"adjectives" must be a table'),
        ("[events.get]\neffects = [1]", '"events.get.effects" must be text'),
        ("[events.get]\nroles = 'a'\neffects = ['have a b']", 'the effect "have a b" of "get"'),
    ],
)
def test_a_fault_in_the_file_is_named(tmp_path, text, message):
    assert f"own.toml: {message}" in conversation_on(tmp_path, text).say("Hal outranks Ivy.").text
