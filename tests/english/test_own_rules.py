import re

from rejoinder.meanings import Thing, walk
from rejoinder.words import Rule, Sense
from rejoinder_plugins.english.parser import EnglishParser


def values(sentence, vocabulary):
    readings = EnglishParser().read(sentence, vocabulary, None, False).readings
    return [
        part.value for r in readings[:1] for part in walk(r.act) if isinstance(part, Thing) and part.value
    ]


def documented(request):
    text = (request.config.rootpath / "docs" / "grammars.md").read_text()
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], names := {})
    return names["vocabulary"]


def test_a_rule_makes_a_word_that_the_grammar_uses(request):
    assert values("Where is track no. nine?", documented(request)) == [9]


def test_a_critic_vetoes(request):
    assert values("Where is platform 13?", documented(request)) == []


def test_a_rule_builds_on_another(request):
    vocabulary = documented(request)
    vocabulary.rules.append(Rule("{platform} east", lambda number: Sense("name", "end", value=(number, "E"))))
    assert values("Where is platform 2 east?", vocabulary) == [(2, "E")]
