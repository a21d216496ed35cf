"""Questions, direct and indirect. A pronoun subject is inverted, and a noun takes "est-ce que"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, Thing
from rejoinder_domains.french.generation import clauses, linking, nouns
from rejoinder_domains.french.generation.kinds import kinds_of, owner_of
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import adjective_form
from rejoinder_domains.french.generation.pronouns import SUBJECT, form_of
from rejoinder_domains.french.generation.surface import after_preposition

_ADVERBS = {"place": "où", "time": "quand", "reason": "pourquoi", "manner": "comment"}
_DEGREES = {
    "old": Phrase(("quel", "âge"), kinds=frozenset({"years_of_age"})),
    "long": Phrase(("combien", "de", "temps"), kinds=frozenset({"duration"})),
    "far": Phrase(("quelle", "distance"), kinds=frozenset({"distance"})),
    "often": Phrase(("quelle", "fréquence"), kinds=frozenset({"frequency"})),
}
_INVERTED_WITH_JE = {"suis": "suis", "ai": "ai", "peux": "puis", "dois": "dois", "vais": "vais"}
_PUT_THE_NOUN_LAST = ("où", "quand", "comment", "combien", "quel")
_PROPERTIES = frozenset({"colour", "color", "size", "nationality"})
_IS = ("est", "sont", "était", "étaient")
_WHEN = {"hour": "à", "year": "en", "month": "en", "day": ""}
EST_CE_QUE = ["est-ce", "que"]


def yes_or_no(event: Meaning, outer: Markers) -> list[str]:
    if not isinstance(event, Event):
        return [*EST_CE_QUE, *linking.joined(event, clauses.Setting(outer), "que")]
    built = clauses.clause(event, clauses.Setting(outer))
    return _inverted(built) or [*EST_CE_QUE, *built.words]


def direct(wanted: Meaning, outer: Markers) -> list[str]:
    front, built = _asked(wanted, outer)
    marker, verb = built.markers.gap_marker, built.verb
    if marker == "subject":
        return [*(["qu'est-ce", "qui"] if front == ["quoi"] else front), *built.words]
    if front == ["quoi"]:
        inverted = _inverted(built) if built.subject != ["ce"] else None
        if verb.verb == "est" and not (inverted or verb.rest or built.subject == ["ce"]):
            return ["qu'est-ce", "que", *built.subject]
        return ["que", *inverted] if inverted else ["qu'est-ce", "que", *built.words]
    if inverted := _inverted(built):
        return [*front, *inverted]
    if built.subject[0] in ("je", "ça", "cela"):
        return [*front, *EST_CE_QUE, *built.words]
    if _noun_can_come_last(front, built):
        return [*front, *verb.words, *built.subject]
    resumed = built._replace(subject=[form_of(SUBJECT, built.markers.subject.agreement)])
    return [*front, *built.markers.subject.words, *(_inverted(resumed) or ())]


def _noun_can_come_last(front: list[str], built: clauses.Clause) -> bool:
    """Whether it is "où habite Marie ?" and not "pourquoi Marie pleure-t-elle ?"."""
    verb = built.verb
    if verb.rest or built.markers.negated or front == ["pourquoi"]:
        return False
    if verb.verb in (*_IS, "a") and not verb.middle:
        return True
    # After "quel chat", a noun at the end would be taken for the object.
    looks_like_subject = built.markers.gap_marker == "object" and len(front) > 1
    return not looks_like_subject and any(word.startswith(_PUT_THE_NOUN_LAST) for word in front[:2])


def indirect(wanted: Thing, outer: Markers, role: str) -> list[str]:
    front, built = _asked(wanted, outer)
    if front == ["quoi"]:
        front = ["ce", "qui" if built.markers.gap_marker == "subject" else "que"]
    elif front == ["de", "quoi"] and role != "object":
        front = ["ce", "dont"]
    elif role != "object":
        raise lacking(f'a clause that begins with "{wanted.word}" in that place')
    is_copula = built.verb.verb in _IS and not built.verb.rest
    if is_copula and len(built.subject) > 1:
        return [*front, *built.verb.words, *built.subject]
    return [*front, *built.words]


def _inverted(built: clauses.Clause) -> list[str] | None:
    before, verb, middle, rest = built.verb
    if len(built.subject) != 1 or built.subject[0] not in (*SUBJECT, "ce"):
        return None
    pronoun = built.subject[0]
    if (pronoun == "je" and verb not in _INVERTED_WITH_JE) or (
        pronoun == "ce" and verb not in ("est", "était")
    ):
        return None
    verb = _INVERTED_WITH_JE[verb] if pronoun == "je" else verb
    link = "-t-" if pronoun in ("il", "elle") and verb[-1] not in "td" else "-"
    return [*before, verb + link + pronoun, *middle, *rest]


def _asked(wanted: Meaning, outer: Markers) -> tuple[list[str], clauses.Clause]:
    """The words that ask, with any preposition, and the clause that they were taken from."""
    if not (isinstance(wanted, Thing) and wanted.modifiers and isinstance(wanted.modifiers[-1], Event)):
        raise lacking("that kind of question")
    event, head = wanted.modifiers[-1], replace(wanted, modifiers=wanted.modifiers[:-1])
    if (
        event.concept == "be"
        and event.filler("subject") == GAP
        and _is_noun_phrase(event.filler("complement"))
    ):
        swapped = {"subject": "complement", "complement": "subject"}
        event = replace(event, cases=tuple(Case(swapped.get(c.role, c.role), c.filler) for c in event.cases))
        if isinstance(owner := owner_of(head), Thing) and owner.form == "question":
            head, event = owner, _whose(head, event)
    phrase = _question_phrase(head, outer)
    if role := _role_of_gap(event, phrase):
        event = replace(event, cases=tuple(Case(role, GAP) if c.filler == GAP else c for c in event.cases))
    built = clauses.clause(event, clauses.Setting(outer, phrase))
    marker, words = built.markers.gap_marker, list(phrase.words)
    if marker is None or marker == "owner" or (marker != "subject" and not built.subject):
        raise lacking(f'that question with "{wanted.word}"')
    if event.concept == "be" and event.filler("complement") == GAP:
        return _identifying(words, phrase, event, built), built
    if marker in ("subject", "object") or (head.concept == marker and head.form == "question"):
        return words, built
    if marker in ("place", "time") and head.form != "question":
        marker = next((_WHEN[kind] for kind in _WHEN if kind in phrase.kinds), "dans")
    return after_preposition(marker.split(), words), built


def _whose(owned: Thing, event: Event) -> Event:
    """ "Whose book is this?" asks to whom this book is."""
    subject = event.filler("subject")
    if not (
        isinstance(subject, Thing) and subject.form == "pronoun" and subject.concept in ("this", "thing")
    ):
        raise lacking('that question with "whose"')
    others = tuple(modifier for modifier in owned.modifiers if not isinstance(modifier, Case))
    this = replace(owned, determiner="this", modifiers=others)
    return replace(event, cases=(Case("subject", this), Case("owner", GAP)))


def _role_of_gap(event: Event, asked: Phrase) -> str:
    """Where the grammar could not tell: "what time" asks when, and "how old" for an age."""
    role = next((case.role for case in event.cases if case.filler == GAP), "")
    if role == "degree":
        measures = "years_of_age" in asked.kinds or event.concept in ("take", "last")
        return "object" if measures else "for" if "duration" in asked.kinds else "at"
    return "time" if role == "object" and not asked.kinds.isdisjoint(_WHEN) else ""


def _is_noun_phrase(meaning: Meaning | None) -> bool:
    return isinstance(meaning, Thing | Group)


def _identifying(words: list[str], asked: Phrase, event: Event, built: clauses.Clause) -> list[str]:
    """ "What is your address?" asks which, "what is your name?" how, and "what is a cat?" what."""
    subject = event.filler("subject")
    if asked.kinds & _PROPERTIES:
        return ["de", *words]
    if words != ["quoi"] or not isinstance(subject, Thing) or subject.form == "pronoun":
        return words
    if built.verb.verb.startswith("appel"):
        return ["comment"]
    is_definite = not kinds_of(subject, built.markers) & {"a", "bare"}
    return [adjective_form("quel", built.markers.subject.agreement)] if is_definite else words


def _question_phrase(head: Thing, outer: Markers) -> Phrase:
    if head.form == "omitted" and not head.modifiers:
        return Phrase(("combien",), kinds=frozenset({"money"}))
    if head.form != "question":
        is_time = head.concept == "time" and head.determiner == "which"
        asked = replace(head, concept="hour") if is_time else head
        return nouns.noun_phrase(asked, Markers(outer.passage), "oblique")
    qualities = [modifier.concept for modifier in head.modifiers if isinstance(modifier, Quality)]
    if head.concept == "degree" and qualities[0] in _DEGREES:
        return _DEGREES[qualities[0]]
    if head.modifiers:
        raise lacking(f'a question that begins with "{head.word}" in that way')
    if head.concept == "person":
        return Phrase(("qui",), kinds=frozenset({"person", "animate"}))
    return Phrase(
        (_ADVERBS.get(head.concept, "quoi"),),
        kinds=frozenset({head.concept, *(["what"] if head.concept == "thing" else [])}),
    )
