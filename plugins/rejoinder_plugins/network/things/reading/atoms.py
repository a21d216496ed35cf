"""Undoes a parser's attachments: an act becomes its heads, in order, each with the link that led to it.

Where a phrase belongs is settled afterwards by types, which a grammar cannot do for "at 300 K" or "in water".
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rejoinder.meanings import (
    GAP,
    Act,
    Case,
    Comparison,
    Event,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
    members,
)  # fmt: skip

TIGHT = "tight"
"""The link between the words of one noun phrase."""
MAIN, RELATIVE, LOOSE = "main", "relative", "loose"
"""A verb's link: it has a subject, it describes the last noun, or it is an infinitive or a gerund."""
DENIED = "!="
"""The link of what a thing is said not to be."""
REQUEST = Thing("thing", form="question")
_PRENOMINAL = ("compound", "owner")
_GERUND_LINKS = ("by", "from", "on")
_BOUNDS = {">": "+", ">=": "+", "<": "-"}


class Atom(NamedTuple):
    link: str
    meaning: Thing | Quantity | Quality | Event
    determiner: str = ""
    """The determiner of the noun phrase that the atom opens."""


def atoms_of(act: Act) -> list[Atom]:
    if act.mood == "pieces" and act.content is not None:
        return _without_tell_me(list(_from_pieces(members(act.content))))
    return _without_tell_me(list(_Walker().act(_uncleft(act))))


def _without_tell_me(atoms: list[Atom]) -> list[Atom]:
    """ "Tell me" only opens a question. It tells nothing apart."""
    for index, (verb, who) in enumerate(pairwise(atoms)):
        is_telling = isinstance(verb.meaning, Event) and verb.meaning.word.lower() == "tell"
        if is_telling and getattr(who.meaning, "concept", "") == "speaker" and (rest := atoms[index + 2 :]):
            if any(_is_request(atom.meaning) or atom.determiner in WH for atom in rest):
                return [*atoms[:index], rest[0]._replace(link="subject"), *rest[1:]]
            return [*atoms[:index], Atom("subject", REQUEST), rest[0]._replace(link="complement"), *rest[1:]]
    return atoms


def _uncleft(act: Act) -> Act:
    """ "What was it that burned?" is "What burned?"."""
    match act.content:
        case Thing(form="question", modifiers=(Event(concept="be") as being,)) as wanted:
            match being.filler("complement"):
                case Thing(form="pronoun", word="it", modifiers=(Event() as event,)):
                    return replace(act, content=replace(wanted, modifiers=(event,)))
    return act


def is_inverted(act: Act) -> bool:
    """Whether an act asks yes or no."""
    if act.mood != "pieces" or act.content is None:
        return act.mood == "check"
    row = members(act.content)
    openers = [
        index
        for index, piece in enumerate(row)
        if (index == 0 or ("question" in act.cues and row[index - 1] == Case("pause", GAP)))
        and (piece == Case("auxiliary", GAP) or (isinstance(piece, Event) and piece.concept == "be"))
    ]
    return bool(openers) and not any(map(_is_request, row))


def _is_request(piece: Meaning) -> bool:
    asking = isinstance(piece, Thing) and (piece.form == "question" or piece.determiner in WH)
    return asking or piece == Case("ask", GAP)


WH = ("which", "how many", "how much")


class _Walker:
    def __init__(self) -> None:
        self._subject: Meaning | None = None

    def act(self, act: Act) -> Iterator[Atom]:
        conditions = [part for part in act.setting if _is_condition(part) or act.mood in ("tell", "command")]
        conditions = [part for part in conditions if not (isinstance(part, Case) and part.role == "until")]
        for part in conditions:
            yield from self.walk(part, "pause")
        content = act.content
        if content is not None:
            first = members(content)[0]
            if act.mood == "ask" and not _is_request(first):
                yield Atom("subject", REQUEST)
            opens_clause = act.mood != "ask" or (conditions and _is_request(first))
            yield from self.walk(content, "subject" if opens_clause else "complement")
        for part in act.setting:
            if part not in conditions:
                yield from self.walk(part, "pause")

    def walk(self, meaning: Meaning, link: str) -> Iterator[Atom]:
        if isinstance(meaning, Act):
            yield from self.act(meaning)
        elif isinstance(meaning, Group):
            for index, member in enumerate(meaning.members):
                denied = meaning.connective == "nor" and link == "complement"
                if meaning.connective == "or" and index and isinstance(member, Thing):
                    member = replace(member, determiner=member.determiner or "either")
                yield from self.walk(member, DENIED if denied else "and" if index else link)
        elif isinstance(meaning, Case):
            yield from self.walk(meaning.filler, meaning.role)
        elif isinstance(meaning, Thing) and meaning.form != "gap":
            yield from self._thing(meaning, link)
        elif isinstance(meaning, Event):
            yield from self._event(meaning, link)
        elif isinstance(meaning, Comparison):
            yield from self._comparison(meaning, link)
        elif isinstance(meaning, Quality):
            yield Atom(link, replace(meaning, cases=(), negated=meaning.negated or link == DENIED))
            for case in meaning.cases:
                yield from self.walk(case, link)
        elif isinstance(meaning, Quantity):
            yield Atom(link, meaning)

    def _thing(self, thing: Thing, link: str) -> Iterator[Atom]:
        for part in thing.modifiers:
            if (
                isinstance(part, Event)
                and part.progressive
                and len(part.cases) == 1
                and link in _GERUND_LINKS
            ):
                yield Atom(LOOSE, replace(part, cases=()))
                thing, link = (
                    replace(thing, modifiers=tuple(m for m in thing.modifiers if m is not part)),
                    "object",
                )
        before = [part for part in thing.modifiers if _is_prenominal(part)]
        inner = [*(self.walk(thing.count, TIGHT) if thing.count else ())]
        for part in before:
            inner += self.walk(part.filler if isinstance(part, Case) else part, TIGHT)
        inner.append(Atom(TIGHT, replace(thing, count=None, modifiers=(), determiner="")))
        # A count that came by way of "of" stands before the determiner: "25 mL of this solution".
        opening = int(bool(thing.count) and thing.determiner in ("the", "this") and len(inner) > 1)
        inner[opening] = inner[opening]._replace(determiner=thing.determiner or inner[opening].determiner)
        gaps = [c.role for m in thing.modifiers if isinstance(m, Event) for c in m.cases if c.filler == GAP]
        stranded = (
            thing.form == "question"
            and thing.concept == "thing"
            and gaps
            and gaps[0] not in ("subject", "object")
        )
        yield inner[0]._replace(link=gaps[0] if stranded else link)
        yield from inner[1:]
        for part in thing.modifiers:
            if part not in before:
                yield from self.walk(part, MAIN if _is_request(thing) else RELATIVE)

    def _event(self, event: Event, link: str) -> Iterator[Atom]:
        surface = "object" if event.passive else "subject"
        subject = next((case for case in event.cases if case.role == surface), None)
        if subject is not None and subject.filler != GAP:
            # Conjoined predicates share one subject, which is said once.
            link = "and" if subject.filler is self._subject else MAIN
            if link == MAIN:
                yield from self.walk(subject.filler, "subject")
            self._subject = subject.filler
        elif link not in (MAIN, RELATIVE):
            link = MAIN if subject is not None else LOOSE
        yield Atom(link, replace(event, cases=()))
        for case in sorted((c for c in event.cases if c is not subject), key=lambda c: c.role != "object"):
            yield from self.walk(case.filler, "by" if event.passive and case.role == "subject" else case.role)

    def _comparison(self, comparison: Comparison, link: str) -> Iterator[Atom]:
        operator = comparison.operator
        if comparison.upper is not None:
            yield from self.walk(comparison.standard, link if link in ("object", "of", "subject") else "from")
            yield from self.walk(comparison.upper, "to")
        elif comparison.quality is not None or operator in _BOUNDS:
            yield Atom("complement", comparison.quality or Quality(_BOUNDS[operator], degree="more"))
            yield from self.walk(comparison.standard, "than")
        else:
            yield from self.walk(comparison.standard, "to" if operator == "<=" else operator)


def _is_prenominal(modifier: Meaning) -> bool:
    first = members(modifier)[0]
    if isinstance(first, Quality):
        return not first.cases
    return isinstance(first, Case) and first.role in _PRENOMINAL


def _is_condition(setting: Meaning) -> bool:
    """A clause that brings in things of its own is read before the question that it belongs to."""
    if not (isinstance(setting, Case) and isinstance(event := members(setting.filler)[0], Event)):
        return False
    subject = event.cases[0].filler if event.cases else None
    return not (isinstance(subject, Thing) and subject.form == "pronoun" and subject.concept == "thing")


def _from_pieces(row: Sequence[Meaning]) -> Iterator[Atom]:
    link, negated, copula = "subject", False, False
    for index, piece in enumerate(row):
        following = next((later for later in row[index + 1 :] if not _is_filler(later)), None)
        if isinstance(piece, Case) and piece.filler == GAP:
            if piece.role == "ask":
                if link in ("subject", "pause", "and", "if", "colon", "to", TIGHT):
                    yield Atom("subject", REQUEST)
                    link = "complement"
            elif piece.role in _BOUNDS:
                yield Atom("complement", Quality(_BOUNDS[piece.role], degree="more"))
                link = "than"
            elif piece.role == "not":
                negated = link != "complement"
            elif not (piece.role in ("auxiliary", "exist") and link != TIGHT):
                link = _JOINT_LINKS.get(piece.role, piece.role)
        elif isinstance(piece, Event):
            verb_follows = isinstance(following, Event) and (following.perfect or following.progressive)
            if piece.concept in ("be", "have") and (verb_follows or following == Event("be", "be")):
                copula = copula or piece.concept == "be"
                link = "subject" if link == TIGHT else link
                continue
            if piece.concept == "be" and Case("not", GAP) in row[index + 1 : index + 2]:
                negated = True
            yield _verb(replace(piece, negated=negated), link, copula, following)
            link, negated, copula = "complement" if piece.concept == "be" else "object", False, False
        elif isinstance(piece, Quality):
            yield Atom(link, replace(piece, negated=negated))
            if isinstance(following, Thing) and not (following.determiner or following.count):
                link = TIGHT
        else:
            fresh = isinstance(piece, Thing) and bool(
                piece.determiner or piece.form in ("pronoun", "question")
            )
            opens = link == "that" or (link == TIGHT and fresh) or (_is_request(piece) and link == "pause")
            yield from _Walker().walk(piece, "subject" if opens else link)
            link = TIGHT


_JOINT_LINKS = {"or": "and", "open": "named", "close": "pause", "auxiliary": "subject", "exist": "subject"}


def _is_filler(piece: Meaning) -> bool:
    return piece == Case("not", GAP) or (isinstance(piece, Quality) and piece.word.endswith("ly"))


def _verb(verb: Event, link: str, copula: bool, following: Meaning | None) -> Atom:
    """A participle is passive unless an object follows it, and with no "be" it describes the last noun."""
    takes_object = isinstance(following, Thing | Quantity) and not _is_request(following)
    passive = verb.perfect and verb.concept != "be" and (copula or not takes_object)
    if link == "that" or (link in (TIGHT, "pause") and not copula and (passive or verb.progressive)):
        role = RELATIVE
    elif link in ("pause", "and", "if") and not verb.progressive:
        role = "if" if link == "if" else "and"
    elif link in ("subject", TIGHT) or (link == "object" and not verb.progressive):
        role = MAIN
    else:
        role = LOOSE
    return Atom(role, replace(verb, passive=passive, perfect=False))
