"""Noun phrases.

A phrase's `role` is subject, object, complement, oblique (after a preposition) or alone. Its `style` is what
a pattern asks of its article: generic, bare, definite, or nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import (
    GAP,
    Case,
    Comparison,
    Date,
    Event,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
    members,
)
from rejoinder_domains.french.generation import (
    adjectives,
    determiners,
    headless,
)
from rejoinder_domains.french.generation.kinds import is_best, kinds_of, noun_of
from rejoinder_domains.french.generation.markers import Agreement, Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import plural_of
from rejoinder_domains.french.generation.pronouns import INFORMAL_YOU, pronoun
from rejoinder_domains.french.generation.surface import after_preposition, listed


def noun_phrase(meaning: Meaning, markers: Markers, role: str, style: str = "") -> Phrase:
    if isinstance(meaning, Group):
        return _conjoined(meaning, markers, role, style)
    if isinstance(meaning, Quantity):
        if role in ("object", "subject", "complement") and style != "bare":
            raise lacking(f'"{meaning.word}" with no noun after it')
        return Phrase((determiners.number(meaning),), Agreement(plural=meaning.number >= 2))
    if isinstance(meaning, Event) and role == "subject":
        return Phrase(tuple(markers.nested.infinitive(meaning, Markers(markers.passage))))
    if isinstance(meaning, Date):
        return Phrase(determiners.date(meaning))
    if not isinstance(meaning, Thing) or meaning.form in ("gap", "quoted", "unit"):
        raise lacking("that kind of phrase in the place of a noun")
    if meaning.form == "pronoun":
        if meaning.concept == "hearer":
            markers.passage.assumptions[INFORMAL_YOU] = None
        return pronoun(meaning, markers, role == "subject")
    if "asked" in kinds_of(meaning, markers):
        return Phrase(tuple(markers.nested.indirect(meaning, markers, role)))
    if meaning.form in ("omitted", "question"):
        return headless.headless(meaning, markers, role)
    return _common(meaning, markers, role, style)


def _conjoined(group: Group, markers: Markers, role: str, style: str) -> Phrase:
    neither = group.connective == "nor" or (group.connective == "or" and markers.negated and role == "object")
    if neither:
        markers.deny()
    parts = [noun_phrase(member, markers, role, style) for member in _sharing_a_determiner(group)]
    if any("it" in part.kinds or ("pronoun" in part.kinds and role == "object") for part in parts):
        raise lacking("an object pronoun joined to another phrase")
    agreement = Agreement(
        min(part.agreement.person for part in parts),
        all(part.agreement.feminine for part in parts),
        group.connective != "or" or any(part.agreement.plural for part in parts),
    )
    if neither:
        words = [word for part in parts for word in ("ni", *part.words[part.words[0] == "de" :])]
    else:
        words = listed([part.words for part in parts], adjectives.CONJUNCTIONS[group.connective])
    kinds = frozenset.intersection(*(part.kinds for part in parts)) - {"pronoun"}
    phrase = Phrase(tuple(words), agreement, kinds)
    markers.passage.nouns.append(phrase)
    return phrase


def _sharing_a_determiner(group: Group) -> list[Meaning]:
    """French repeats it: "my father and mother" is "mon père et ma mère"."""
    first, *others = group.members
    if not isinstance(first, Thing) or first.form != "noun" or first.count:
        return [first, *others]
    owners = [m for m in first.modifiers if isinstance(m, Case) and m.role == "owner"]
    return [first] + [
        replace(other, determiner=first.determiner).modified(*owners)
        if isinstance(other, Thing) and _lacks_its_determiner(other, first)
        else other
        for other in others
    ]


def _lacks_its_determiner(thing: Thing, first: Thing) -> bool:
    is_bare = thing.form == "noun" and not (thing.determiner or thing.count or thing.modifiers)
    return is_bare and thing.plural == first.plural and "mass" not in noun_of(thing).kinds


def _is_portion(thing: Thing) -> bool:
    """It tells "glasses of wine" from the glasses that are worn."""
    return any(isinstance(modifier, Case) and modifier.role == "of" for modifier in thing.modifiers)


def _is_several(thing: Thing) -> bool:
    """English does not always mark it on the noun: "two sheep", "ten o'clock"."""
    if isinstance(thing.count, Quantity):
        return thing.count.number >= 2
    return thing.plural or thing.determiner in ("many", "several", "a few", "both", "how many", "too many")


def _common(thing: Thing, markers: Markers, role: str, style: str) -> Phrase:
    noun = noun_of(thing, style)
    if role == "complement" and markers.subject.agreement.feminine and noun.for_a_woman:
        noun = noun.for_a_woman
    if noun.always_plural and (thing.count or "pair" in noun.kinds and _is_portion(thing)):
        raise lacking(f'a count of "{thing.word}"')
    only_one = thing.determiner == "no" and role != "object"
    plural = noun.always_plural or (_is_several(thing) and not only_one and style != "singular")
    french = (
        (noun.plural or plural_of(noun.french, noun.feminine))
        if plural and not noun.always_plural
        else noun.french
    )
    markers.passage.gloss(thing.concept, f"{noun.french} ({'feminine' if noun.feminine else 'masculine'})")
    kinds = noun.kinds | {role}
    head = Phrase((french,), Agreement(3, noun.feminine, plural), kinds)

    amounts = [m for m in thing.modifiers if isinstance(m, Quality) and m.concept == "many"]
    descriptions = [m for m in thing.modifiers if isinstance(members(m)[0], Quality) and m not in amounts]
    others = [m for m in thing.modifiers if m not in descriptions and m not in amounts]
    before, after = adjectives.placed(descriptions, head, markers)
    core = head._replace(
        words=(*before, french, *after), kinds=kinds | ({"adjective_first"} if before else set())
    )
    if amounts:
        article = _amount(amounts[0], thing, markers, role)
    elif "proper" in kinds and "country" not in kinds and not thing.determiner:
        article = [adjectives.definite_article(head)] if descriptions else []
    elif role == "alone" and not (thing.determiner or thing.count or thing.modifiers or "country" in kinds):
        article = []
    else:
        article = determiners.determiner(thing, core, markers, role, style)
    phrase = head._replace(words=(*article, *core.words, *following(others, head, markers, is_best(thing))))
    markers.passage.nouns.append(phrase)
    return phrase


def _amount(amount: Quality, thing: Thing, markers: Markers, role: str) -> list[str]:
    if (thing.determiner, amount.degree, role) == ("no", "more", "object"):
        markers.negated, markers.negator = True, "plus"
        return ["de"]
    if thing.determiner not in ("", "some", "any") or thing.count:
        raise lacking(f'"{amount.word}" after another word of quantity')
    return [*adjectives.intensifiers(amount.cases), "plus" if amount.degree == "more" else "moins", "de"]


def following(modifiers: Sequence[Meaning], head: Phrase, markers: Markers, best: bool) -> list[str]:
    words = []
    for modifier in modifiers:
        # "The biggest house in the town" is "of the town".
        if best and isinstance(modifier, Case) and modifier.role == "in":
            modifier = replace(modifier, role="of")
        words += _one_following(modifier, head, markers, best)
    return words


def _one_following(modifier: Meaning, head: Phrase, markers: Markers, best: bool = False) -> list[str]:
    if isinstance(members(modifier)[0], Event):
        return markers.nested.relative_clause(modifier, head, markers, best)
    if isinstance(modifier, Comparison):
        return adjectives.predicative(modifier, head, markers)
    if not isinstance(modifier, Case):
        raise lacking(f'that way of describing "{head.words[0]}"')
    filler = modifier.filler
    if modifier.role == "compound" and "material" in kinds_of(filler, markers):
        return ["en", *noun_phrase(filler, markers, "oblique", "bare").words]
    if modifier.role == "compound" and _is_where_it_belongs(filler, head, markers):
        return after_preposition(["de"], noun_phrase(filler, markers, "oblique", "definite").words)
    if modifier.role == "aside":
        return [",", *markers.nested.relative_clause(filler, head, markers, False), ","]
    if modifier.role in ("compound", "named"):
        raise lacking(f'"{getattr(filler, "word", "")}" as part of a compound noun that I do not have')
    if modifier.role != "owner":
        return markers.nested.adjunct(modifier, markers, head)
    if filler == GAP:
        markers.gap_marker = "owner"
        return []
    if isinstance(filler, Thing) and filler.form == "pronoun":
        return []
    return after_preposition(["de"], noun_phrase(filler, markers, "oblique", "generic").words)


def _is_where_it_belongs(place: Meaning, head: Phrase, markers: Markers) -> bool:
    """Whether a compound is like "the kitchen table", which is "the table of the kitchen"."""
    return "thing" in head.kinds and not kinds_of(place, markers).isdisjoint(
        {"enclosure", "building", "vehicle"}
    )
