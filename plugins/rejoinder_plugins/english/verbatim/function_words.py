"""The function words of a mentioned sentence: those of the grammar that lose nothing, and a few more."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.meanings import Case, Event, Thing
from rejoinder_plugins.english.content_words import Entry
from rejoinder_plugins.english.grammar import FUNCTION_WORDS
from rejoinder_plugins.english.grammar.notation import Traits

LONGEST_FUNCTION_PHRASE = 3
# After a noun, "'s" is far more often the possessive.
CLIPPED_VERB_AFTER_NOUN = -2.0


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.replace("_", " ") for phrase in text.split())


# The function words whose meaning says all that they do. The vocabulary supplies the others.
_FAITHFUL = {
    "Det": _phrases("the a an this that these those no"),
    "Quantifier": _phrases("all both"),
    "Pronoun": _phrases(
        "i me we us you he him she her it they them someone somebody anyone anybody everyone everybody "
        "nobody no_one something anything everything nothing"
    ),
    "Owner": _phrases("my our your his her its their"),
    "N": _phrases("one ones"),
    "V": _phrases("have has had having do does did"),
    "Be": _phrases("is are am 's was were be been being"),
    "Do": _phrases("do does did"),
    "Have": _phrases("has have had"),
    "Modal": _phrases("will would can could may might must shall should"),
    "Not": _phrases("not"),
    "And": _phrases("and ,_and"),
    "Or": _phrases("or ,_or"),
    "Relative": _phrases("that which who whom"),
    "WhDet": _phrases("which what how_many how_much"),
    "WhPronoun": _phrases("what who whom how_much"),
    "WhAdverb": _phrases("where when why how"),
    "AdjMore": _phrases("more less fewer"),
}
_LITERALS = _phrases(
    ", 's to of there that be whose which whom where when how how_to than as more less most least neither "
    "nor ago enough let_'s let_us why do what"
)


def _pronoun(concept: str, plural: bool = False) -> Entry:
    return Entry("Pronoun", Thing(concept, concept, "pronoun", plural=plural), Traits("pronoun"), 0.0)


def _belonging(word: str, owner: str) -> Entry:
    pronoun = next(found.meaning for found in _faithful(owner) if found.category == "Owner")
    thing = Thing(word=word, form="omitted", modifiers=(Case("owner", pronoun),))
    return Entry("Pronoun", thing, Traits("omitted"), -0.5)


def _faithful(key: str) -> Iterator[Entry]:
    for found in map(Entry._make, FUNCTION_WORDS.get(key, ())):
        if key in _FAITHFUL.get(found.category, ()):
            # A copy, so that a pronoun said twice can be told from one that two verbs share.
            yield found._replace(meaning=replace(found.meaning)) if found.category == "Pronoun" else found


_OWNERS = {"mine": "my", "yours": "your", "his": "his", "hers": "her", "ours": "our", "theirs": "their"}
_BEFORE_CLIPPED_VERB = _phrases("he she it that there here what who where when how why")
_DISTINCTIONS = {
    **dict.fromkeys(("this", "that"), _pronoun("this")),
    **{word: _pronoun("this", plural=True) for word in ("these", "those")},
    **dict.fromkeys(
        _phrases("myself yourself himself herself itself ourselves themselves"), _pronoun("self")
    ),
    **{word: _belonging(word, owner) for word, owner in _OWNERS.items()},
    **{
        word: Entry("Pronoun", Thing("", word, "omitted", determiner="some"), Traits("omitted"), -1.0)
        for word in ("some", "any")
    },
    **{
        f"{article}{part}": Entry("PartOfHour", part, Traits(), 0.0)
        for part in ("half past", "quarter past", "quarter to")
        for article in ("", "a ")
    },
    "doing": Entry("V", Event("do", "doing"), Traits("ing"), -0.5),
    "done": Entry("V", Event("do", "done"), Traits("participle"), -0.5),
    "each other": _pronoun("self"),
    "'s": Entry("Have", "present", Traits("finite"), 0.0),
    "had better": Entry("Modal", "should", Traits("finite"), 0.5),
    "ought to": Entry("Modal", "should", Traits("finite"), 0.0),
    "used to": Entry("Modal", "used to", Traits("finite"), 0.0),
    **{
        f"{comma}{word}": Entry("But", word, Traits(marker=word), 0.0)
        for word in ("but", "so")
        for comma in ("", ", ")
    },
}


def function_words(key: str, previous: str) -> Iterator[Entry]:
    clipped = key == "'s" and previous not in _BEFORE_CLIPPED_VERB
    for found in (*_faithful(key), *([_DISTINCTIONS[key]] if key in _DISTINCTIONS else [])):
        yield found._replace(score=found.score + CLIPPED_VERB_AFTER_NOUN * clipped)
    if key in _LITERALS:
        yield Entry(f"'{key}'", key, Traits(), 0.0)
