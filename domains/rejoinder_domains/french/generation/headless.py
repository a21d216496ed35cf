"""Noun phrases with no noun: "someone", "nothing", "two of them", "the blue one", "mine"."""

from __future__ import annotations

from rejoinder.meanings import Case, Event, Quality, Quantity, Thing
from rejoinder_domains.french.generation import adjectives, determiners
from rejoinder_domains.french.generation.kinds import is_best, kinds_of, owner_of
from rejoinder_domains.french.generation.markers import Agreement, Markers, Phrase, lacking
from rejoinder_domains.french.generation.pronouns import STRESSED, form_of, person_of
from rejoinder_domains.french.generation.surface import after_preposition

_INDEFINITES = {
    ("some", "person"): "quelqu'un", ("all", "person"): "tout le monde", ("no", "person"): "personne",
    ("some", "thing"): "quelque chose", ("all", "thing"): "tout", ("no", "thing"): "rien",
}  # fmt: skip
_THE_ONE = ("celui", "celle", "ceux", "celles")
_OWNED = ("mien", "tien", "sien", "nôtre", "vôtre", "leur")


def headless(thing: Thing, markers: Markers, role: str) -> Phrase:
    if (thing.determiner, thing.concept) in _INDEFINITES:
        return _indefinite(thing, markers, role)
    if isinstance(owner := owner_of(thing), Thing) and owner.form == "pronoun" and len(thing.modifiers) == 1:
        return _owned(owner, markers, role)
    if thing.count and not thing.determiner and len(thing.modifiers) == 1:
        return _portion(thing, markers)
    if thing.determiner in ("the", "this") and not thing.count:
        return _the_one(thing, markers, role)
    raise lacking(f'"{thing.word}" in the place of a noun' if thing.word else "a phrase with no noun")


def _indefinite(thing: Thing, markers: Markers, role: str) -> Phrase:
    denied = thing.determiner == "some" and markers.negated and role != "subject"
    quantity = "no" if denied else thing.determiner
    if quantity == "no":
        markers.deny()
    head = Phrase((_INDEFINITES[quantity, thing.concept],), kinds=kinds_of(thing, markers))
    if quantity == "all" and any(isinstance(modifier, Event) for modifier in thing.modifiers):
        plural = thing.concept == "person"
        head = Phrase(("tous", "ceux") if plural else ("tout", "ce"), Agreement(plural=plural), head.kinds)
    words = list(head.words)
    for modifier in thing.modifiers:
        if isinstance(modifier, Quality):
            words += ["de", *adjectives.predicative(modifier, head, markers)]
        else:
            words += markers.nested.following([modifier], head, markers, False)
    return head._replace(words=tuple(words))


def _last_noun(markers: Markers, role: str) -> Phrase:
    """The noun that was left out. With none in the passage, it is taken to be masculine."""
    if role == "complement":
        return markers.subject
    return markers.passage.nouns[-1] if markers.passage.nouns else Phrase(())


def _owned(owner: Thing, markers: Markers, role: str) -> Phrase:
    if role == "complement":
        return Phrase(("à", form_of(STRESSED, person_of(owner))))
    noun = _last_noun(markers, role)
    word = _OWNED[person_of(owner).place]
    word += "ne" * (noun.agreement.feminine and word.endswith("n")) + "s" * noun.agreement.plural
    return noun._replace(words=(adjectives.definite_article(noun), word))


def _portion(thing: Thing, markers: Markers) -> Phrase:
    part = thing.modifiers[0]
    if not (isinstance(part, Case) and part.role == "of" and isinstance(thing.count, Quantity)):
        raise lacking("a number with no noun after it")
    whole = markers.nested.noun_phrase(part.filler, markers, "oblique", "")
    linked = after_preposition(["de", "entre"] if "pronoun" in whole.kinds else ["de"], whole.words)
    words = (determiners.number(thing.count, whole.agreement.feminine), *linked)
    return Phrase(
        words, Agreement(3, whole.agreement.feminine, thing.count.number > 1), whole.kinds - {"pronoun"}
    )


def _the_one(thing: Thing, markers: Markers, role: str) -> Phrase:
    noun = _last_noun(markers, role)
    plural = thing.plural if thing.word else noun.agreement.plural
    agreement = Agreement(3, noun.agreement.feminine, plural)
    head = Phrase(
        (_THE_ONE[agreement.feminine + 2 * plural],), agreement, noun.kinds - {"pronoun", "it", "dummy"}
    )
    first, *rest = thing.modifiers or (None,)
    if first is None and thing.determiner == "this":
        return head._replace(words=(f"{head.words[0]}-ci",))
    if not isinstance(first, Quality):
        if first is None:
            raise lacking('"the one" with nothing after it')
        return head._replace(
            words=(*head.words, *markers.nested.following(thing.modifiers, head, markers, False))
        )
    if thing.determiner == "this" or any(isinstance(modifier, Quality) for modifier in rest):
        raise lacking(f'"{first.word}" with no noun after it')
    words = adjectives.predicative(first, head, markers)
    article = [] if is_best(thing) else [adjectives.definite_article(head)]
    others = [modifier for modifier in rest if modifier is not None]
    return head._replace(
        words=(*article, *words, *markers.nested.following(others, head, markers, is_best(thing)))
    )
