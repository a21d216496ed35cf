"""Prepositional phrases, and subordinate clauses."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quantity, Thing, members
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import adjectives, nouns
from rejoinder_domains.french.generation.kinds import kinds_of, owner_of
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import starts_with_vowel
from rejoinder_domains.french.generation.surface import after_preposition, listed
from rejoinder_domains.french.patterns import fit, slot_in

CIRCUMSTANCES = ("place", "time", "reason", "manner", "degree")
HOURS = range(1, 25)
_REPEATED = ("à", "de", "en")


def adjunct(case: Case, markers: Markers, on_noun: Phrase | None = None) -> list[str]:
    """A phrase that no verb's pattern has claimed."""
    role, filler = case.role, case.filler
    if case.negated:
        raise lacking(f'"not {role}"')
    if filler == GAP and role in CIRCUMSTANCES:
        markers.gap_marker = role
        return []
    if role == "at" and isinstance(filler, Quantity) and filler.number in HOURS:
        filler = Thing("o'clock", "o'clock", count=filler)
    first = members(filler)[0]
    if isinstance(first, Event) and role in dictionary().links and first.filler("subject") is not None:
        return markers.nested.subordinate(role, filler, markers)
    if role == "purpose":
        verb = markers.nested.cited if on_noun else markers.nested.infinitive
        return ["à" if on_noun else "pour", *verb(filler, _apart(markers))]
    context = {"on_noun" if on_noun else "on_verb", *(["ongoing"] if markers.ongoing else [])}
    context |= {"on_person"} if on_noun and "person" in on_noun.kinds else set()
    as_slot = [Case("action" if isinstance(first, Event) else "object", filler)]
    for pattern in dictionary().prepositions.get(role, ()):
        if fit(pattern, as_slot, lambda meaning: kinds_of(meaning, markers) | context):
            markers.passage.gloss(pattern.source, " ".join(pattern.french))
            *words, last = pattern.french
            if (slot := slot_in(last)) is None:
                return list(pattern.french)
            if slot[0] == "V":
                return [*words, *markers.nested.infinitive(filler, _apart(markers))]
            return governed(words, filler, markers, slot[1])
    raise lacking(f'"{role}" before "{getattr(first, "word", "") or "that phrase"}" here')


def _apart(markers: Markers) -> Markers:
    """The clause's negation does not reach into "in order to ..."."""
    return Markers(markers.passage, subject=markers.subject, tense=markers.tense)


def governed(preposition: Sequence[str], filler: Meaning, markers: Markers, style: str) -> list[str]:
    """A noun phrase after a French preposition. The styles place and origin choose the preposition too."""
    if filler == GAP:
        markers.gap_marker = " ".join(preposition) or {"origin": "de"}.get(style, style)
        return []
    if isinstance(filler, Group) and filler.connective != "nor":
        if style in ("place", "origin") or (preposition and preposition[-1] in _REPEATED):
            parts = [governed(preposition, member, markers, style) for member in filler.members]
            return listed(parts, adjectives.CONJUNCTIONS[filler.connective])
    elif style in ("place", "origin"):
        return _located(filler, markers, style == "origin")
    phrase = nouns.noun_phrase(filler, markers, "oblique", style)
    if "it" in phrase.kinds:
        raise lacking('"it" after that preposition')
    return after_preposition(preposition, phrase.words)


def _located(place: Meaning, markers: Markers, leaving: bool) -> list[str]:
    """Where one is, goes or comes from: "à Paris", "en France", "au Canada", "chez le médecin"."""
    kinds = kinds_of(place, markers)
    if "it" in kinds:
        raise lacking('"it" as a place')
    if "household" in kinds and isinstance(place, Thing) and (host := owner_of(place)) is not None:
        return [*(["de"] if leaving else []), "chez", *nouns.noun_phrase(host, markers, "oblique").words]
    phrase = nouns.noun_phrase(place, markers, "oblique", "generic")
    if "country" in kinds and isinstance(place, Thing) and not place.modifiers:
        name = phrase.words[-1]
        if not phrase.agreement.plural and (phrase.agreement.feminine or starts_with_vowel(name)):
            return ["de" if leaving else "en", name]
    if leaving:
        return after_preposition(["de"], phrase.words)
    if "person" in kinds:
        return ["chez", *phrase.words]
    is_inside = "enclosure" in kinds or not kinds & {"the", "bare", "own"}
    return after_preposition(["dans" if is_inside else "à"], phrase.words)
