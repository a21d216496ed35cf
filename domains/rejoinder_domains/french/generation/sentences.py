"""Whole sentences and lone phrases."""

from __future__ import annotations

from rejoinder.meanings import Act, Case, Comparison, Event, Group, Meaning, Quality, members
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import (
    adjectives,
    clauses,
    linking,
    nouns,
    predicates,
    prepositions,
    questions,
    relatives,
)
from rejoinder_domains.french.generation.markers import Markers, Nested, Passage, Phrase, lacking
from rejoinder_domains.french.generation.morphology import IMPERATIVE
from rejoinder_domains.french.generation.surface import listed, written


def new_passage() -> Passage:
    return Passage(
        Nested(
            nouns.noun_phrase,
            nouns.following,
            prepositions.adjunct,
            predicates.infinitive,
            predicates.cited,
            relatives.relative_clause,
            linking.subordinate,
            linking.content,
            linking.wished,
            questions.indirect,
        )
    )


def sentence(act: Act, passage: Passage, alone: bool) -> str:
    """A word or phrase that stands `alone` gets no capital letter or full stop."""
    text = written(_words(act, passage))
    parts = [part for part in members(act.content or act) if isinstance(part, Act)] or [act]
    asks = "question" in act.cues or any(part.mood in ("ask", "check", "why") for part in parts)
    if text.endswith("?"):
        return text[0].upper() + text[1:]
    if alone and not asks and "exclamation" not in act.cues and all(map(_is_lone_phrase, parts)):
        return text
    return text[0].upper() + text[1:] + (" ?" if asks else " !" if "exclamation" in act.cues else ".")


def _is_lone_phrase(act: Act) -> bool:
    return act.mood == "fragment" or (_is_lone_verb(act) and not act.cues)


def _is_lone_verb(act: Act) -> bool:
    event = act.content
    return act.mood == "command" and isinstance(event, Event) and not (event.cases or event.negated)


def _words(act: Act, passage: Passage) -> list[str]:
    main = members(act.content)[0] if act.content else None
    outer = Markers(passage, tense="future" if act.mood == "command" else getattr(main, "tense", "present"))
    outer.conditional = getattr(main, "modal", "") in ("would", "could", "might")
    words = [word for lead in act.setting for word in (*_phrase(lead, outer), ",")]
    if act.mood == "check" and any(getattr(lead, "role", "") == "manner" for lead in act.setting):
        raise lacking("an adverb before a question")
    if outer.negated:
        raise lacking("a negative word at the start of a sentence")
    return [*words, *_main(act, Markers(passage))]


def _main(act: Act, outer: Markers) -> list[str]:
    content = act.content
    if content is None:
        return ["pourquoi"]
    if act.mood == "sequence" and isinstance(content, Group):
        parts = [_words(part, outer.passage) for part in content.members if isinstance(part, Act)]
        return listed(parts, adjectives.CONJUNCTIONS.get(content.connective, content.connective))
    if act.mood == "tell":
        return linking.joined(content, clauses.Setting(outer))
    if act.mood == "check":
        return questions.yes_or_no(content, outer)
    if act.mood == "ask":
        return questions.direct(content, outer)
    if _is_lone_verb(act) and not act.cues:
        return predicates.cited(content, outer)
    if act.mood == "command":
        return linking.joined(content, clauses.Setting(outer, mood=IMPERATIVE))
    return _phrase(content, outer)


def _phrase(phrase: Meaning, markers: Markers) -> list[str]:
    first = members(phrase)[0]
    if isinstance(first, Quality | Comparison):
        return adjectives.predicative(phrase, Phrase(()), markers)
    if isinstance(first, Event):
        raise lacking(f'"{first.word}" with no subject')
    if not isinstance(phrase, Case):
        noun = nouns.noun_phrase(phrase, markers, "alone")
        if "pronoun" in noun.kinds:
            raise lacking("a pronoun by itself, as its French depends on its place in the sentence")
        return list(noun.words)
    if phrase.role == "phrase" and isinstance(phrase.filler, Quality):
        return [dictionary().phrases[phrase.filler.concept]]
    if phrase.role == "purpose":
        return predicates.cited(phrase.filler, markers)
    if phrase.role == "manner":
        positive, _, negative = adjectives.adverb(phrase.filler, markers).french.partition("/")
        markers.negated |= not positive
        return [positive or negative]
    return prepositions.adjunct(phrase, markers)
