"""Articles, partitives, quantities and numbers."""

from __future__ import annotations

from rejoinder.meanings import Date, Meaning, Quantity, Thing
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import adjectives
from rejoinder_domains.french.generation.kinds import owner_of
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import adjective_form, cardinal, starts_with_vowel
from rejoinder_domains.french.generation.pronouns import possessive

LARGEST_IN_WORDS = 999_999
_MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"


def number(count: Meaning, feminine: bool = False) -> str:
    """In digits or in words, as it was given."""
    if not isinstance(count, Quantity) or count.unit or count.approximate:
        raise lacking("that kind of quantity")
    if not any(map(str.isalpha, count.word)):
        return count.word.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",")
    if not isinstance(count.number, int) or count.number > LARGEST_IN_WORDS:
        raise lacking(f'the number "{count.word}"')
    return cardinal(count.number, feminine)


def date(day: Date) -> tuple[str, ...]:
    if day.swappable:
        raise lacking(f'"{day.word}", whose day and month could be either way round')
    first = ["le", "1er" if day.day == 1 else str(day.day)] if day.day else []
    return (*first, _MONTHS.split()[day.month - 1], *([str(day.year)] if day.year else []))


def determiner(thing: Thing, noun: Phrase, markers: Markers, role: str, style: str) -> list[str]:
    """What stands before `noun`, whose words already include its adjectives."""
    word, agreement = thing.determiner, noun.agreement
    count = [number(thing.count, agreement.feminine)] if thing.count else []
    following = [*count, *noun.words][0]
    if word in ("all", "both"):
        article = _definite(thing, noun, following, style)
        if word == "both":
            return [article, "deux"]
        return [
            "tous" if agreement.plural and not agreement.feminine else adjective_form("tout", agreement),
            article,
            *count,
        ]
    if word == "the" or (not word and owner_of(thing) is not None):
        return [] if style == "bare" else [_definite(thing, noun, following, style), *count]
    if word == "this":
        masculine = "cet" if starts_with_vowel(following) else "ce"
        return ["ces" if agreement.plural else "cette" if agreement.feminine else masculine, *count]
    if word == "which":
        return [adjective_form("quel", agreement), *count]
    if word == "no":
        return _none(noun, markers, role)
    if word in ("", "a", "some", "any"):
        return count or _indefinite(thing, noun, markers, role, style)
    quantity = dictionary().determiners.get(word)
    suits = {"any", *(noun.kinds & {"mass"}), *(["plural"] if agreement.plural else [])}
    if quantity is None or count or suits.isdisjoint(quantity.kinds):
        raise lacking(f'"{word}" before "{thing.word}"')
    return quantity.french.split("/")[-1 if agreement.feminine else 0].split()


def _definite(thing: Thing, noun: Phrase, following: str, style: str) -> str:
    owner = owner_of(thing)
    if isinstance(owner, Thing) and owner.form == "pronoun" and style != "definite":
        return possessive(owner, noun.agreement, following)
    return adjectives.definite_article(noun)


def _none(noun: Phrase, markers: Markers, role: str) -> list[str]:
    if role == "object":
        markers.negated = True
        return ["de"]
    if noun.agreement.plural or role not in ("subject", "oblique"):
        raise lacking(f'"no" before the French "{" ".join(noun.words)}" in that place')
    markers.deny()
    return ["aucune" if noun.agreement.feminine else "aucun"]


def _indefinite(thing: Thing, noun: Phrase, markers: Markers, role: str, style: str) -> list[str]:
    word, agreement = thing.determiner, noun.agreement
    if style == "bare":
        return []
    is_stuff = word != "a" and "mass" in noun.kinds
    # After a preposition, English drops the article where French keeps it: "in bed", "at night".
    can_be_generic = is_stuff or agreement.plural or role == "oblique"
    is_generic = "unique" in noun.kinds or (can_be_generic and (style == "generic" or role == "subject"))
    if style in ("definite", "singular") or (is_generic and not word):
        return [adjectives.definite_article(noun)]
    if word == "any" and not (agreement.plural or is_stuff or markers.negated):
        return ["n'importe", adjective_form("quel", agreement)]
    if not (word or is_stuff or agreement.plural):
        if role == "alone":
            return []
        raise lacking(f'"{thing.word}" with no article there')
    if role == "object" and markers.negated:
        return ["de"]
    if agreement.plural:
        if word == "some" and role == "subject":
            return [adjective_form("certain", agreement)]
        return ["de" if "adjective_first" in noun.kinds else "des"]
    if is_stuff and role == "subject":
        return ["un", "peu", "de"]
    if not is_stuff:
        return ["une" if agreement.feminine else "un"]
    return ["de", "la"] if agreement.feminine or starts_with_vowel(noun.words[0]) else ["du"]
