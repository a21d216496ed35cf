"""Puts terms, claims and formulas into English."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from rejoinder import phrasing
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.network.links.logic.claims import (
    HAVE,
    HELD_BY,
    IS,
    LEFT_BY,
    OBJECT,
    OWN,
    SAME,
    SUBJECT,
    WAS_IN,
    Claim,
    Term,
    is_typical,
    link,
)
from rejoinder_plugins.network.links.logic.effects import HOW
from rejoinder_plugins.network.links.logic.formulas import (
    TRUE,
    Both,
    Either,
    Formula,
    Phrase,
    Some,
    Whenever,
    conjuncts,
)
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.replies.forms import inflected

MAX_LISTED = 20
_MODALS = ("can", "will", "might", "must", "should")
_UNMARKED = (SUBJECT, OBJECT, "recipient", "manner", "time", "purpose")


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(items: Sequence[str], connective: str = "and") -> str:
    return phrasing.listed(phrasing.first_few(items, MAX_LISTED), connective)


def in_quotes(sentences: Sequence[str]) -> str:
    """Sentences, quoted and listed, with one full stop after the last."""
    return listed([f'"{text}"' for text in (sentence.rstrip(".") for sentence in sentences)]) + "." * bool(
        sentences
    )


def quoted(notebook: Notebook, numbers: Iterable[int]) -> list[str]:
    """The user's own sentences. What a phrase took for granted is cited only if nothing else is."""
    statements = [notebook.statement(number) for number in numbers]
    stated = [statement for statement in statements if not statement.descriptive]
    return list(dict.fromkeys(statement.text for statement in stated or statements))


class Wording:
    def __init__(self, notebook: Notebook) -> None:
        self._notebook = notebook
        self._first: dict[Term, str] = {}
        self._again: dict[Term, str] = {}
        self._plural: set[Term] = set()

    def name(self, term: Term) -> str:
        """A term as it stands in a sentence."""
        if term in self._again:
            return self._first.pop(term, self._again[term])
        individual = self._notebook.individual(term)
        if individual is None:
            return "something" if term[0] in "?!" else term
        if is_typical(term):
            return plural(individual.noun)
        if not individual.noun:
            return individual.label
        if individual.count is not None:
            return f"{individual.count:g} {individual.label}"
        if individual.owner:
            return f"{self.name(individual.owner)}'s {individual.label}".replace("you's ", "your ")
        if term.startswith("~") or individual.determiner == "some":
            return _determined(individual.determiner, individual.label)
        return f"the {individual.label}"

    def cell(self, term: Term) -> str:
        """A term as it stands in a row: a name, or a noun with no determiner."""
        individual = self._notebook.individual(term)
        if individual is None:
            return term
        if individual.plural and term[0] in "~*" and individual.count is None and individual.noun != "thing":
            return " ".join([*individual.label.split()[:-1], individual.noun.rpartition(" ")[2]])
        return individual.label

    def bind(self, variable: Term, text: str) -> None:
        self._again[variable] = text

    def formula(self, formula: Formula) -> str:
        match formula:
            case Claim():
                return "" if formula.is_test and formula.relation != WAS_IN else self.claim(formula)
            case Both(parts):
                shown = (part for part in parts if not _goes_without_saying(part, parts))
                return " and ".join(dict.fromkeys(filter(None, map(self.formula, shown))))
            case Either(parts, spoken=False):
                return self.formula(parts[0])
            case Either(parts):
                return "either " + " or ".join(map(self.formula, parts))
            case Some(variable, phrase, Claim(relation) as kin, body) if body == TRUE and relation.endswith(
                " of"
            ):
                self.bind(variable, _indefinite(phrase))
                return self.claim(link(HAVE, next(term for term in kin.terms if term != variable), variable))
            case Some(variable, phrase, _, body):
                self._introduce(formula, _indefinite(phrase))
                return self.formula(body) or f"there {self.being(variable)} {self.name(variable)}"
            case Whenever(Some(variable, phrase, _, body) as some, conclusion) if body == TRUE:
                if isinstance(conclusion, Claim) and conclusion.negated:
                    self._introduce(some, _quantified("no", phrase))
                    return self.formula(conclusion.denied())
                self._introduce(some, _quantified("all" if phrase.plural else "every", phrase))
                opening = f"for {self.name(variable)}, " if isinstance(conclusion, Either | Whenever) else ""
                return opening + self.formula(conclusion)
            case Whenever(condition, conclusion):
                return f"if {self.formula(condition)}, then {self.formula(conclusion)}"

    def _introduce(self, some: Some, text: str) -> None:
        variable, phrase = some.variable, some.phrase
        pronoun = "that one" if phrase.label.endswith(("one", "body")) else "it"
        self._again[variable] = (
            "they"
            if phrase.plural
            else f"that {phrase.label}"
            if phrase.noun
            else text
            if len(text) == 1
            else pronoun
        )
        self._plural |= {variable} if phrase.plural else set()
        # The phrase's own words already say what its plain properties are.
        further = tuple(p for p in conjuncts(some.restriction) if not _is_said_by(p, variable, phrase))
        self._first[variable] = "that"
        self._first[variable] = f"{text} ({self.formula(Both(further))})" if further else text

    def claim(self, claim: Claim) -> str:
        relation, roles = claim.relation, dict(claim.roles)
        if relation in self._notebook.schema.events:
            relation, roles = self._surface(claim)
        if SUBJECT not in roles:
            patient = roles.pop(OBJECT, "?")
            head = f"{self._being(patient, claim)} {inflected(relation, 'participle')}"
            return " ".join([head, *self._cases(roles)])
        subject = roles.pop(SUBJECT)
        if relation.startswith("more ") and relation.count(" ") > 1:
            _, scale, verb = relation.split(" ", 2)
            doing = f"{self.name(subject)} {self._verb(verb, subject, claim)}"
            return f"{doing} {inflected(scale, 'more')} than {self.name(claim.object)}"
        if (state := self._state(claim)) is not None:
            if state.startswith(("a ", "an ")) and state.endswith(" of "):
                owner = f"{self.name(claim.object)}'s".replace("you's", "your")
                return f"{self._being(subject, claim)} {owner} {relation.removesuffix(' of')}"
            scale = relation.removeprefix("measure") if relation.startswith("measure ") else ""
            ending = "" if relation == IS else self.name(claim.object) + scale
            return f"{self._being(subject, claim)} {state}{ending}"
        return " ".join([self.name(subject), self._verb(relation, subject, claim), *self._cases(roles)])

    def _state(self, claim: Claim) -> str | None:
        """What follows "is" in a link that is not a verb, up to its object."""
        relation, draft = claim.relation, self._notebook.draft
        family, _, rest = relation.partition(" ")
        if relation == IS:
            if draft.get(f"adjective|{claim.object}") or not draft.get(
                f"noun|{claim.object.rpartition(' ')[2]}"
            ):
                return claim.object
            return plural(claim.object) if self._is_plural(claim.subject) else _determined("a", claim.object)
        if family in ("more", "as", "measure") and rest:
            return {"more": f"{inflected(rest, 'more')} than ", "as": f"as {rest} as ", "measure": ""}[family]
        if fixed := {SAME: " ", HELD_BY: "with ", LEFT_BY: "left by ", WAS_IN: "in "}.get(relation):
            return fixed.lstrip()
        schema = self._notebook.schema
        if relation.endswith(" of") and (draft.get(f"noun|{family}") or schema.noun_kinds(family)):
            return f"{relation} " if family == "part" else f"{_determined('a', relation)} "
        declared = family in (HAVE, OWN, *_MODALS, *schema.events, *schema.frames, *schema.ways)
        verbal = declared or draft.get(f"verb|{relation}") or draft.get(f"verb|{family}")
        return None if (verbal and not relation.endswith(" of")) or not claim.object else f"{relation} "

    def _surface(self, claim: Claim) -> tuple[str, dict[str, Term]]:
        """An event's first verb that has a case for the most of its roles, and those cases."""
        roles = dict(claim.roles)
        how = roles.pop(HOW, "")
        frames = self._notebook.schema.events[claim.relation].frames
        verb, frame = max(frames, key=lambda pair: sum(s.role in roles for s in pair[1].slots if s.required))
        markers = {slot.role: _marker(slot.markers) for slot in frame.slots}
        return verb, {
            (role == "place" and how) or markers.get(role, role): term for role, term in roles.items()
        }

    def _cases(self, roles: dict[str, Term]) -> list[str]:
        ordered = sorted(roles, key=lambda role: role != OBJECT)
        words = ("" if role in _UNMARKED else role for role in ordered)
        return [f"{word} {self.name(roles[role])}".strip() for word, role in zip(words, ordered, strict=True)]

    def _is_plural(self, term: Term) -> bool:
        individual = self._notebook.individual(term)
        return term in self._plural or (individual is not None and individual.plural)

    def being(self, subject: Term, past: bool = False) -> str:
        return (("is", "are"), ("was", "were"))[past][self._is_plural(subject) or subject == "you"]

    def _being(self, subject: Term, claim: Claim) -> str:
        verb = self.being(subject, claim.past or claim.relation == WAS_IN)
        return f"{self.name(subject)} {verb}{' not' * claim.negated}"

    def _verb(self, verb: str, subject: Term, claim: Claim) -> str:
        first, space, rest = verb.partition(" ")
        form = "past" if claim.past else "" if self.being(subject) == "are" else "s"
        if first in _MODALS:
            return f"{first}{' not' * claim.negated} {rest}".replace("can not ", "cannot ")
        if claim.negated:
            return f"{inflected('do', form)} not {verb}"
        return inflected(first, form) + space + rest


def _marker(markers: Sequence[str]) -> str:
    """You give Ann a hat, or a hat to Ann; you buy her one, or one for her."""
    return markers[0] if markers[0] != "recipient" else "to" if "to" in markers else "for"


def _is_said_by(part: Formula, variable: Term, phrase: Phrase) -> bool:
    if not isinstance(part, Claim):
        return False
    premodifiers = phrase.label.rpartition(" ")[0]
    if len(part.roles) == 1 and not part.negated and part.relation[:-1] in premodifiers:
        return True
    stem = part.object[: max(len(part.object) - 2, 3)]
    own = part.relation == IS and part.subject == variable and not part.negated
    return part.is_test or (own and (part.object == phrase.noun or stem in phrase.label))


def _goes_without_saying(part: Formula, others: Sequence[Formula]) -> bool:
    """Beside "Tom is a father of Ann", that he is a father."""
    if not isinstance(part, Claim) or part.relation != IS:
        return False
    fuller = (f"{part.object} of", part.subject)
    return any(isinstance(other, Claim) and (other.relation, other.subject) == fuller for other in others)


def _quantified(quantifier: str, phrase: Phrase) -> str:
    if pronoun := re.fullmatch(r"(?:every|any|some|no) ?(thing|one|body)", phrase.label):
        return f"{quantifier}{pronoun[1]}".replace("noone", "nobody")
    return f"{quantifier} {phrase.label}"


def _indefinite(phrase: Phrase) -> str:
    if phrase.count is not None:
        test = {
            "=": "",
            "!=": "other than ",
            "<": "under ",
            "<=": "at most ",
            ">": "over ",
            ">=": "at least ",
        }
        return f"{test[phrase.test]}{phrase.count:g} {phrase.label}"
    if not phrase.noun and not phrase.plural:
        return re.sub(r"^(every|any|no) ?(?=thing|one|body)", "some", phrase.label)
    return _determined(phrase.article, phrase.label)


def _determined(determiner: str, label: str) -> str:
    return f"{'an' if determiner == 'a' and label[:1] in 'aeiou' else determiner} {label}".strip()
