import subprocess
import sys
from pathlib import Path

import pytest

from rejoinder import Conversation, Domain, Reply, hookimpl
from rejoinder.plugin import Proposal, Reasoner
from rejoinder.words import Vocabulary


class Doubtful(Reasoner):
    """Takes any sentence, but so weakly that a bid from the translator would beat it."""

    vocabulary = Vocabulary()

    def propose(self, readings, turn):
        return [Proposal(readings[0], -11.0, lambda _: Reply("answer", "mine"))]


class DoubtfulPlugin:
    @hookimpl
    def rejoinder_domains(self):
        return [Domain("doubtful", build=Doubtful)]


@pytest.fixture
def in_company():
    return Conversation(["doubtful", "french"], plugins=[DoubtfulPlugin()])


@pytest.mark.parametrize(
    "request_",
    [
        "Translate: the red door",
        "translate the red door",
        "Translate - the red door",
        'Translate "the red door" into French.',
        "Please translate the red door to French",
        "Translate into French: the red door",
        "Translate this phrase into French: the red door",
        "Translate from English to French: the red door",
        "Can you translate 'the red door', please?",
        "How do you say the red door in French?",
        "How would I say “the red door” in French",
        'In French, how do you say "the red door"?',
        'What is "the red door" in French?',
        "What's the French for the red door?",
    ],
)
def test_ways_to_ask(in_company, request_):
    assert in_company.say(request_).text == "la porte rouge"


@pytest.mark.parametrize(
    ("request_", "french"),
    [
        ("Translate: Can you sing?", "Peux-tu chanter ?"),
        ("Translate: I write in French.", "J'écris en français."),
        ("Translate: Please sit down.", "S'il te plaît, assieds-toi."),
        ("Translate: I am cold. Close the window!", "J'ai froid. Ferme la fenêtre !"),
    ],
)
def test_the_mentioned_words_are_not_taken_for_the_request(in_company, request_, french):
    assert in_company.say(request_).text == french


def test_another_language_is_declined(in_company):
    reply = in_company.say('How do you say "door" in German?')
    assert (reply.kind, "not into German" in reply.text) == ("unknown", True)


@pytest.mark.parametrize(
    "sentence",
    ["Which French composers were born in Paris?", "The cat is black.", "And who sings?", "the orders"],
)
@pytest.mark.parametrize("after_a_translation", [False, True])
def test_other_sentences_are_left_to_other_domains(in_company, sentence, after_a_translation):
    if after_a_translation:
        assert in_company.say("Translate: The cat drinks milk.").domain == "french"
    assert in_company.say(sentence).domain != "french"


def test_a_long_sentence_after_a_translation_is_not_held_to_the_translators_limit(in_company):
    in_company.say("Translate: the cat")
    assert "limit" not in in_company.say("Show the " + "big " * 45 + "cats").text


def test_a_follow_up_takes_nothing_over_from_the_phrase_that_it_replaces(in_company):
    in_company.say("Translate: My two old dogs are tired.")
    assert in_company.say("And the cow?").text == "La vache est fatiguée."


def test_nothing_heavy_loads_until_a_translation_is_asked_for():
    program = (
        "import sys, rejoinder\n"
        "from test_requests import DoubtfulPlugin\n"
        "talk = rejoinder.Conversation(plugins=[DoubtfulPlugin()])\n"
        "heavy = ('pyrealb', 'rejoinder_domains.french.dictionary', 'rejoinder_plugins.english.verbatim')\n"
        "talk.say('Which French composers were born in Paris?')\n"
        "print(any(name in sys.modules for name in heavy), end=' ')\n"
        "talk.say('Translate: the cats')\n"
        "print(all(name in sys.modules for name in heavy))\n"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=Path(__file__).parent, capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["False", "True"]
