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


def test_a_misspelt_field_is_named(tmp_path):
    reply = conversation_on(tmp_path, "[links.outrank]\ntransitiv = true").say("Hal outranks Ivy.")
    assert 'the link "outrank" has the unknown field "transitiv"' in reply.text
