"""A verb and all that depends on it, before it has a tense."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Event, Group, Meaning, Quality, Quantity, Thing
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import adjectives, determiners, nouns, prepositions
from rejoinder_domains.french.generation.kinds import kinds_of, plain_transitive
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import adjective_form, participle
from rejoinder_domains.french.generation.pronouns import DIRECT, INDIRECT, form_of
from rejoinder_domains.french.generation.recasting import recast
from rejoinder_domains.french.generation.senses import sense_of
from rejoinder_domains.french.generation.surface import listed
from rejoinder_domains.french.generation.verb_forms import Predicate, as_infinitive
from rejoinder_domains.french.patterns import Fit, slot_in

_BEFORE_THE_VERB = ("il", "se", "le", "y", "en")
_COPULAS = ("être", "devenir", "rester")


def infinitive(meaning: Meaning, markers: Markers) -> list[str]:
    """It shares the markers of its clause: "je ne veux rien manger"."""
    if isinstance(meaning, Group):
        parts = [infinitive(member, markers) for member in meaning.members]
        return listed(parts, adjectives.CONJUNCTIONS[meaning.connective])
    if not isinstance(meaning, Event) or meaning.modal or meaning.perfect:
        raise lacking("that kind of infinitive")
    if meaning.negated:
        denied = Markers(markers.passage, subject=markers.subject, negated=True)
        words = infinitive(replace(meaning, negated=False), denied)
        return ["ne", denied.negator, *words]
    meaning = recast(meaning)
    if meaning.passive:
        meaning = meaning.with_cases(Case("object", Thing("self", "", "pronoun")))
    return as_infinitive(predicate(meaning, sense_of(meaning, markers), markers), markers.subject.agreement)


def cited(verb: Meaning, markers: Markers) -> list[str]:
    """An infinitive whose object goes without saying: "to buy", "something to do"."""
    if isinstance(verb, Event) and verb.known and not verb.cases:
        pattern = plain_transitive(verb.concept)
        if pattern is not None and len(pattern.french) == 2:
            return [pattern.french[0]]
    return infinitive(verb, markers)


def predicate(event: Event, sense: Fit, markers: Markers) -> Predicate:
    french = list(sense.pattern.french)
    leading = [french.pop(0) for word in list(french[:3]) if french[0] == word and word in _BEFORE_THE_VERB]
    built = Predicate(french.pop(0), reflexive="se" in leading, impersonal="il" in leading)
    built.clitics += [word for word in leading if word not in ("il", "se")]
    adjuncts = [case for case in sense.rest if case.role != "subject"]
    # Adverbs come first, because "never" changes the articles that follow.
    trailing = {id(case): _adverbial(case, built, markers) for case in adjuncts if _is_adverb(case)}
    if event.passive:
        french = _make_passive(built, french, markers)
    built.rest += adjectives.intensifiers(sense.degrees)
    _fill(built, french, sense, markers)
    if event.passive and (agent := event.filler("subject")) is not None:
        emotion = sense.pattern.french[0] in dictionary().verb_classes["states"]
        built.rest += prepositions.governed(["de" if emotion else "par"], agent, markers, "")
    for case in adjuncts:
        built.rest += trailing[id(case)] if _is_adverb(case) else prepositions.adjunct(case, markers)
    return built


def _is_adverb(case: Case) -> bool:
    return isinstance(case.filler, Quality | Comparison) and case.role in ("manner", "complement")


def _adverbial(case: Case, built: Predicate, markers: Markers) -> list[str]:
    """Put a short adverb by the verb, or return the words of one that comes later."""
    french, kinds = adjectives.adverb(case.filler, markers)
    built.habitual |= "habit" in kinds
    negative = french.partition("/")[2]
    french = french.partition("/")[0]
    if negative and (markers.negated or not french):
        if "place" in kinds:
            markers.deny()
        if "short" not in kinds:
            return [negative]
        if markers.negator != "pas":
            negative = f"plus {markers.negator}" if negative == "plus" else f"{markers.negator} {negative}"
        markers.negated, markers.negator = True, negative
    elif "short" in kinds:
        built.adverbs.append(french)
    else:
        return [french]
    return []


def _make_passive(built: Predicate, french: list[str], markers: Markers) -> list[str]:
    if built.reflexive or not french or (slot_in(french[0]) or ("",))[0] != "X":
        raise lacking(f'that passive, as the French "{built.verb}" has none')
    built.rest.append(participle(built.verb, markers.subject.agreement))
    built.verb = "être"
    return french[1:]


def _fill(built: Predicate, french: list[str], sense: Fit, markers: Markers) -> None:
    """Go through the French side of a pattern, putting each slot's phrase after the words that lead to it."""
    words: list[str] = []
    described = markers.subject
    for token, following in zip(french, [*french[1:], ""], strict=False):
        if (slot := slot_in(token)) is None:
            agrees = token.endswith("~")
            words.append(adjective_form(token[:-1], markers.subject.agreement) if agrees else token)
            continue
        name, style = slot
        filler = sense.fillers[name]
        if name == "A":
            built.rest += [*words, *adjectives.predicative(filler, described, markers)]
        elif name == "C":
            built.rest += [*words[:-1], *markers.nested.content(words[-1], filler, markers, style)]
        elif style == "cited":
            built.rest += [*words, *cited(filler, markers)]
        elif name == "V":
            subject, markers.subject = markers.subject, described
            built.rest += _after_marker(words, filler, markers)
            markers.subject = subject
        elif words[-1:] == ["que"] and following == "V":
            built.rest += markers.nested.wished(filler, sense.fillers["V"], markers)
            return
        else:
            described = _complement(built, words, filler, style, markers) or described
        words = []
    built.rest += words


def _after_marker(words: list[str], verbs: Meaning, markers: Markers) -> list[str]:
    if isinstance(verbs, Group) and words:
        parts = [[words[-1], *infinitive(member, markers)] for member in verbs.members]
        return [*words[:-1], *listed(parts, adjectives.CONJUNCTIONS[verbs.connective])]
    return [*words, *infinitive(verbs, markers)]


def _complement(
    built: Predicate, words: list[str], filler: Meaning, style: str, markers: Markers
) -> Phrase | None:
    """Place a noun phrase, as a pronoun before the verb if it can be one. Return it if it is the object."""
    kinds = kinds_of(filler, markers)
    if not words and style not in ("place", "origin", "manner"):
        return _object(built, filler, style, markers)
    if filler == GAP:
        built.rest += words[:-1]
        words = words[-1:]
    preposition = {"place": "à", "origin": "de"}.get(style) or "".join(words[-1:])
    if "pronoun" in kinds and preposition in ("à", "de"):
        phrase = nouns.noun_phrase(filler, markers, "oblique")
        if "it" in kinds:
            built.clitics.append("y" if preposition == "à" else "en")
            built.rest += words[:-1]
            return phrase
        crowded = built.reflexive or not {"me", "te", "nous", "vous"}.isdisjoint(built.clitics)
        if preposition == "à" and style not in ("stressed", "place") and not crowded:
            built.reflexive = built.reflexive_is_indirect = "self" in kinds
            built.clitics += [] if "self" in kinds else [form_of(INDIRECT, phrase.agreement)]
            built.rest += words[:-1]
            return phrase
    seen = len(markers.passage.nouns)
    built.rest += prepositions.governed(words, filler, markers, style)
    return markers.passage.nouns[-1] if len(markers.passage.nouns) > seen else None


def _object(built: Predicate, filler: Meaning, style: str, markers: Markers) -> Phrase | None:
    is_copula = built.verb in _COPULAS
    built.has_object = not is_copula
    if filler == GAP and markers.gap is not None:
        markers.gap_marker = "object"
        built.object_before = None if is_copula else markers.gap.agreement
        return markers.gap
    is_some = isinstance(filler, Thing) and (filler.form, filler.concept, filler.determiner) == (
        "omitted",
        "",
        "some",
    )
    if (is_some or isinstance(filler, Quantity)) and not (is_copula or style):
        built.clitics.append("en")
        built.rest += [] if is_some else [determiners.number(filler)]
        return None
    if style == "generic" and isinstance(filler, Thing) and filler.determiner == "any":
        filler = replace(filler, determiner="")
    phrase = nouns.noun_phrase(filler, markers, "complement" if is_copula else "object", style)
    if "self" in phrase.kinds and not is_copula:
        built.reflexive, built.has_object = True, False
    elif "dummy" in phrase.kinds and style == "generic":
        built.rest.append("ça")
    elif "pronoun" in phrase.kinds and not is_copula:
        built.clitics.append(form_of(DIRECT, phrase.agreement))
        built.object_before = phrase.agreement
    elif "this" in phrase.kinds and phrase.agreement.plural:
        raise lacking('"these" or "those" with no noun')
    elif phrase.words in (("rien",), ("tout",)):
        built.adverbs.append(phrase.words[0])
    else:
        built.rest += phrase.words
    return phrase
