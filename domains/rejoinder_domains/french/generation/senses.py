"""Chooses a verb's sense: the most specific of its patterns that fits the clause."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, members, rewrite
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation.kinds import kinds_of
from rejoinder_domains.french.generation.markers import Lack, Markers, lacking
from rejoinder_domains.french.patterns import TIMES, Fit, Pattern, fit

_AUXILIARIES = ("be", "do", "have")
_PARTICLES = ("on", "off", "in", "over", "across", "around", "through")
_CORE_ROLES = {
    "object": "with an object",
    "recipient": "with two objects",
    "complement": "with that complement",
    "that": 'with a "that" clause',
    "activity": 'followed by a verb in "-ing"',
    "action": "followed by another verb",
    "how to": 'with "how to"',
}


def sense_of(event: Event, markers: Markers) -> Fit:
    objects = event.filler("object")
    if isinstance(objects, Group) and not event.passive:
        singly = (rewrite(event, _putting(member, objects)) for member in objects.members)
        if len({_best_fit(each, markers).pattern.french[:2] for each in singly}) > 1:
            raise lacking(f'"{event.concept}" with two objects that need different French verbs')
    found = _best_fit(event, markers)
    markers.passage.gloss(found.pattern.source, " ".join(found.pattern.french))
    return found


def _putting(new: Meaning, old: Meaning) -> Callable[[Meaning], Meaning | None]:
    return lambda part: new if part is old else None


def _best_fit(event: Event, markers: Markers) -> Fit:
    patterns = dictionary().verbs.get(event.concept) if event.known else None
    if not patterns:
        raise Lack(f'I have no French for "{event.word}" as a verb.')
    if event.concept in _AUXILIARIES and not event.passive and all(map(_adds_nothing, event.cases)):
        raise lacking("an auxiliary with the rest of its clause left out")
    arrangements = list(_arrangements(event, markers))
    subject = event.filler("subject")
    subject_kinds = markers.subject.kinds | ({"several"} if markers.subject.agreement.plural else set())
    if event.passive:
        subject_kinds = kinds_of(subject, markers) if subject else frozenset()
    tests = (slot.test for p in patterns for slot in p.slots if slot.role == "object" and not p.fixed)
    markers.expected = "|".join(filter(None, tests))
    for pattern in patterns:
        for cases in arrangements if _holds(pattern, event) else ():
            found = fit(pattern, cases, lambda m: subject_kinds if m is subject else kinds_of(m, markers))
            if found is not None and not any(_is_core(case, found) for case in found.rest):
                return found
    raise lacking(_use(event))


def _adds_nothing(case: Case) -> bool:
    adverb = dictionary().adverbs.get(case.filler.concept) if isinstance(case.filler, Quality) else None
    is_aside = adverb is not None and case.role == "manner" and adverb.french.startswith(("aussi", "/"))
    return case.role == "subject" or is_aside


def _holds(pattern: Pattern, event: Event) -> bool:
    if pattern.condition == "located":
        adverbs = (dictionary().adverbs.get(getattr(case.filler, "concept", "")) for case in event.cases)
        return any(adverb and "place" in adverb.kinds for adverb in adverbs)
    holds = {"": True, "not": event.negated, "would": event.modal == "would", "ing": event.progressive}
    return holds[pattern.condition]


def _arrangements(event: Event, markers: Markers) -> Iterator[list[Case]]:
    """The cases as they are, and again with "off his shoes" as a particle and an object."""
    cases = list(event.cases)
    yield cases
    following = next((case for case in cases if case.role != "subject"), None)
    if following is None or event.filler("object") is not None or following.role not in _PARTICLES:
        return
    if kinds_of(following.filler, markers).isdisjoint(TIMES):
        particle = Case("manner", Quality(following.role, following.role, value="adverb"))
        yield [particle, *(Case("object", case.filler) if case is following else case for case in cases)]


def _is_core(case: Case, found: Fit) -> bool:
    """Whether a case that a pattern left over could change the verb's sense."""
    first = members(case.filler)[0]
    if case.role == "complement":
        return found.pattern.head == "be" or isinstance(first, Quality) or not hasattr(first, "operator")
    if case.role == "manner" and isinstance(first, Quality):
        return first.concept not in dictionary().adverbs and first.concept != "many"
    if case.role == "purpose":
        # "To" straight after a verb or an adjective is part of its pattern, as in "seems to sleep".
        return "A" in found.fillers or (not found.fillers and not found.pattern.fixed and _is_bare(found))
    return case.role in _CORE_ROLES


def _is_bare(found: Fit) -> bool:
    acts_for_a_purpose = found.pattern.french[-1] in dictionary().verb_classes["purposeful"]
    return not acts_for_a_purpose and all(case.role in ("subject", "purpose") for case in found.rest)


def _use(event: Event) -> str:
    """Name the use of a verb that no pattern covers."""
    cases = [case for case in event.cases if case.role != "subject"]
    words = [
        c.filler.word
        for c in cases
        if isinstance(c.filler, Quality) and c.filler.concept not in dictionary().adverbs
    ]
    verb = " ".join([event.concept, *words])
    described = [
        _CORE_ROLES[case.role]
        for case in cases
        if case.role in _CORE_ROLES and not isinstance(case.filler, Quality)
    ]
    markers = [
        case.role.replace("purpose", "to") for case in cases if case.role not in (*_CORE_ROLES, "manner")
    ]
    thing = getattr(event.filler("object") or GAP, "word", "")
    if described == [_CORE_ROLES["object"]] and thing:
        return f'"{verb}" with the object "{thing}"'
    if described:
        return f'"{verb}" {described[-1]}'
    return f'"{verb} {markers[0]}"' if markers else f'"{verb}"' + " with no object" * (not words)
