"""The items for the grammar's own words, and for an analyst's operations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.plugin import Phrase
from rejoinder_plugins.tables.figures.items import Item

Option = tuple[float, tuple[Item, ...]]
"""A score, and the items that a phrase may be. An idle word is none."""

_OPENING = ("Opener", "Show", "Aside")
_BY_CATEGORY = {
    "Be": "is", "Do": "is", "Have": "is", "Modal": "is", "Not": "not", "Except": "not", "Or": "or",
    "And": "and", "But": "and", "Relative": "that", "Sort": "sort", "Sorted": "sort", "Naming": "is",
}  # fmt: skip
_MARKS = {
    ",": "comma", ":": "comma", ";": "comma", "?": "comma", "(": "open", ")": "close", "-": "dash",
    "–": "dash", "—": "comma", "/": "/", "'s": "of", "%": "share", "#": "",  "$": "", "£": "", "€": "",
    ".": "", '"': "", "'": "of",
}  # fmt: skip
_LITERALS = {"than": "than", "then": "comma", "there": "", "non": "not", "'s": "of", "whose": "where"}
_PREPOSITIONS = {"during": "in", "at": "in", "into": "by", "across": "across", "against": "vs", "via": "in"}
_QUESTIONS = {"thing": "which", "person": "who", "time": "when", "place": "where", "manner": "how"}


def opening_places(phrases: Sequence[Phrase]) -> set[int]:
    """Where "show" or "what about" can stand: at the start, after others like them, or after a comma."""
    places = {0, *(phrase.end for phrase in phrases if phrase.part == "Mark" and phrase.meaning in ",:")}
    for phrase in sorted(phrases, key=lambda phrase: phrase.start):
        if phrase.start in places and phrase.part in _OPENING:
            places.add(phrase.end)
    return places


def function_word(phrase: Phrase, opens: bool, closes: bool) -> Iterator[Option]:
    part, meaning, score = phrase.part, phrase.meaning, phrase.score
    if phrase.text.lower() == "there" and closes and part == "Literal":
        yield -0.05, (Item("there"),)
    elif part == "Aside" or (
        part in _OPENING
        and opens
        and not (phrase.start and phrase.end - phrase.start == 1 and part == "Opener")
    ):
        link = (Item("and"),) * (phrase.text.lower() == "and")
        yield score + 0.1 * (part != "Aside"), (Item("cue", meaning),) if meaning else link
    elif phrase.text.lower() == "yet" and closes:
        yield 0.0, ()
    elif part in _BY_CATEGORY and phrase.text.lower() != "including":
        yield score, (Item(_BY_CATEGORY[part], said=phrase.text * (part == "Sort"), how=part),)
    elif part in ("Mark", "Literal"):
        kind = (_MARKS if part == "Mark" else _LITERALS).get(meaning)
        if kind is not None:
            yield score, (Item(kind, said=phrase.text),) if kind else ()
    elif part == "P":
        # The grammar doubts "between" and "over" as prepositions, which is no concern here.
        yield max(score, -0.2), (Item(_PREPOSITIONS.get(meaning, meaning), said=phrase.text),)
    elif part in ("Operator", "OrMore", "Way"):
        yield min(score, 0.2), (Item({"Operator": "op", "OrMore": "ormore", "Way": "way"}[part], meaning),)
    elif part == "Operation":
        yield from _operation(phrase)
    elif part in ("Det", "Quantifier"):
        yield from _determiner(phrase, closes)
    elif part in ("Pronoun", "Owner"):
        yield from _pronoun(phrase)
    elif part == "WhDet":
        yield score, (Item("which") if meaning == "which" else Item("function", "count", how=meaning),)
    elif part in ("WhPronoun", "WhAdverb") and meaning.concept in _QUESTIONS:
        yield score, (Item(_QUESTIONS[meaning.concept]),)


def _operation(phrase: Phrase) -> Iterator[Option]:
    kind, _, argument = phrase.meaning.partition(" ")
    if phrase.text.startswith("%") or kind == "loss":
        return
    item = Item(kind, argument, phrase.text, plural=phrase.text.lower().endswith("s"))
    if kind == "quartile":
        item = Item("function", "percentile", phrase.text, amount=int(argument))
    elif kind == "width":
        item = Item("bins", said=phrase.text, amount=int(argument))
    # A column of that name comes first.
    doubt = {"period": -0.15, "idle": -0.4, "vs": 0.3, "running": 0.1}.get(kind, -0.05)
    object_ = (Item("them"),) * (kind == "distribution" and phrase.end - phrase.start == 3)
    yield phrase.score + doubt, () if kind == "idle" else (item, *object_)


def _determiner(phrase: Phrase, closes: bool) -> Iterator[Option]:
    if phrase.meaning in ("each", "no"):
        yield phrase.score, (Item(phrase.meaning),)
    elif phrase.meaning == "this":
        yield phrase.score, (Item("them"),)
    elif not closes or phrase.meaning == "all":
        yield phrase.score, (Item("some"),) if phrase.meaning == "some" else ()


def _pronoun(phrase: Phrase) -> Iterator[Option]:
    thing = phrase.meaning
    if thing.concept in ("speaker", "hearer") or thing.determiner in ("some", "all"):
        yield phrase.score, ()
    elif thing.form == "pronoun":
        yield phrase.score - 0.05, (Item("their" if phrase.part == "Owner" else "them", plural=thing.plural),)
