"""Translates "be" and "there is": membership, identity, properties, places and parts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

from rejoinder.meanings import GAP, Case, Date, Event, Group, Meaning, Quality, Quantity, Thing
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.network.links.logic.claims import HAVE, IS, PART_OF, SAME, WAS_IN, Claim, Term, link
from rejoinder_plugins.network.links.logic.formulas import (
    TRUE,
    Both,
    Either,
    Formula,
    Some,
    Unsupported,
    Whenever,
    both,
    negate,
)
from rejoinder_plugins.network.links.reading import references
from rejoinder_plugins.network.links.reading.descriptions import Descriptions
from rejoinder_plugins.network.links.reading.heads import as_noun, owner_of
from rejoinder_plugins.network.links.reading.nouns import Nouns, Position
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import is_bare, is_place

NOUN_AS_PROPERTY, NUMBER_AS_PREDICATE = -0.3, -0.5


class Copulas:
    def __init__(self, scene: Scene, nouns: Nouns, descriptions: Descriptions) -> None:
        self._scene, self._schema = scene, scene.notebook.schema
        self._nouns, self._describe = nouns, descriptions

    def whole_clause(self, event: Event, particular: bool) -> Callable[[], Formula] | Meaning | None:
        """For a clause whose subject is not its topic, a plainer clause, or the way to translate it."""
        subject, complement = event.cases[0].filler, event.filler("complement")
        if event.concept == "exist":
            return self._existence(event)
        if event.concept != "be" or len(event.cases) != 2 or not isinstance(complement, Thing):
            return None
        if isinstance(subject, Group):
            return self._reciprocal(subject, complement, event)
        if not isinstance(subject, Thing):
            return None
        if subject.concept == "name" and (owner := owner_of(subject)) is not None:
            return replace(event, cases=(Case("subject", owner), event.cases[1]), number="")
        if complement.form == "name" and subject.form == "noun" and _is_definite(subject):
            return replace(event, cases=(Case("subject", complement), Case("complement", subject)))
        whole = owner_of(complement, "of")
        if complement.concept == "part" and subject.determiner == "a" and not _is_general(whole, each=True):
            return (
                None
                if event.negated
                else lambda: self._nouns.read(subject, Position(), lambda p: self.predicate(event, p))
            )
        if (
            complement.concept == "part"
            and _is_general(subject)
            and _is_general(whole, each=True)
            and not event.negated
        ):
            return None if particular else lambda: self._part_of_every(subject, whole)
        return None

    def predicate(self, event: Event, subject: Term) -> Formula:
        """What a "be" says of its subject. Its negation is left to the caller."""
        if event.modal or event.tense == "future":
            raise Unsupported("I can only note what is or was so, not what may be or will be.")
        parts = []
        for case in event.cases[1:]:
            if case.role == "complement":
                parts.append(self._complement(case.filler, subject))
            elif case.role == "manner" and getattr(case.filler, "concept", "") in self._schema.times:
                if self._scene.asking:
                    raise Unsupported()
            elif case == Case("time", GAP):
                dated = (self._describe.modifier(Case(role, GAP), subject) for role in ("on", "in"))
                parts.append(Either(tuple(dated), spoken=False))
            elif is_place(case.role, self._schema) or (case.role == "to" and event.perfect):
                parts.append(self._placed(event, case, subject))
            else:
                parts.append(self._describe.modifier(case, subject))
        if not parts and event.concept != "exist":
            raise Unsupported()
        return both(*parts)

    def _placed(self, event: Event, case: Case, subject: Term) -> Formula:
        formula = self._describe.modifier(case, subject)
        if event.tense != "past" and not event.perfect:
            return formula

        def dated(claim: Claim) -> Claim:
            return replace(claim, relation=WAS_IN) if self._scene.asking else replace(claim, past=True)

        return _each_position(formula, subject, dated, self._schema.positions)

    def _complement(self, complement: Meaning, subject: Term) -> Formula:
        scene = self._scene
        if isinstance(complement, Group):
            parts = tuple(self._complement(member, subject) for member in complement.members)
            if complement.connective == "nor":
                return both(*map(negate, parts))
            return Either(parts) if complement.connective == "or" else both(*parts)
        if isinstance(complement, Quantity | Date):
            scene.doubt += NUMBER_AS_PREDICATE
            if complement.word.lower() == "one":
                raise Unsupported()
            if "#" not in subject:
                return link("measure old", subject, self._nouns.value(f"{complement.word} years"))
        elif not isinstance(complement, Thing):
            return self._describe.modifier(complement, subject)
        elif complement.form in ("noun", "omitted") or complement.determiner in ("a", "no"):
            scene.doubt -= complement.form == "name"
            return self._nominal(complement, subject)
        return self._nouns.read(
            complement, Position(others=(subject,)), lambda other: link(SAME, subject, other)
        )

    def _nominal(self, thing: Thing, subject: Term) -> Formula:
        scene = self._scene
        if thing.form == "omitted" and any(getattr(m, "degree", "") == "most" for m in thing.modifiers):
            return self._describe(thing, subject)
        if isinstance(thing.count, Quantity):
            return self._measure(thing, thing.count, subject)
        thing = as_noun(thing, scene)
        if thing.determiner in ("all", "each", "which", "some") or thing.count is not None:
            raise Unsupported()
        if is_bare(thing) and not thing.plural and thing.concept != "part":
            scene.doubt += NOUN_AS_PROPERTY * (1 + 3 * len(thing.modifiers))
            if not thing.modifiers:
                key = fold(thing.word)
                individual = scene.notebook.individual(key)
                if individual is not None and individual.label != key:
                    return link(SAME, subject, references.named(scene, key, thing.word))
                return link(IS, subject, scene.word(thing, "adjective"))
        if thing.determiner in ("the", "this") and owner_of(thing) is None and not thing.plural:
            variable = scene.variable()
            description = self._describe(thing, variable, searching=True)
            found = references.definite(scene, thing, self._describe.phrase(thing), variable, description)
            if found and "#" in found[0] and found[0] != subject:
                return link(SAME, subject, found[0])
        description = self._describe(thing, subject)
        return negate(description) if thing.determiner == "no" else description

    def _measure(self, thing: Thing, amount: Quantity, subject: Term) -> Formula:
        """As in "30 years old"."""
        if len(thing.modifiers) != 1 or not isinstance(scale := thing.modifiers[0], Quality):
            raise Unsupported()
        value = self._nouns.value(f"{amount.number:g} {thing.word.lower()}")
        return link(f"measure {self._scene.word(scale, 'adjective')}", subject, value)

    def _existence(self, event: Event) -> Callable[[], Formula] | Meaning | None:
        thing, cases = event.cases[0].filler, list(event.cases[1:])
        if isinstance(thing, Thing) and thing != GAP:
            places = [m for m in thing.modifiers if isinstance(m, Case) and is_place(m.role, self._schema)]
            thing = replace(thing, modifiers=tuple(m for m in thing.modifiers if m not in places))
            cases = places + cases
        if (
            len(cases) == 1
            and _is_general(cases[0].filler, each=True)
            and is_place(cases[0].role, self._schema)
        ):
            # "There are two hands on each person" says what each person has.
            return replace(
                event,
                concept=HAVE,
                number="",
                cases=(Case("subject", cases[0].filler), Case("object", thing)),
            )
        if event.negated:
            plain = replace(event, negated=False, cases=(Case("subject", thing), *cases))
            return lambda: negate(
                self._nouns.read(thing, Position(), lambda term: self.predicate(plain, term))
            )
        plain = replace(event, cases=(Case("subject", thing), *cases))
        position = Position(leads=not is_bare(thing), kinds=frozenset({"portable"}))
        return lambda: self._nouns.read(thing, position, lambda term: self.predicate(plain, term))

    def _reciprocal(self, group: Group, complement: Thing, event: Event) -> Callable[[], Formula] | None:
        """As in "Ann and Bob are cousins"."""
        related = "relation" in self._schema.noun_kinds(complement.concept)
        if not (related and is_bare(complement) and not complement.modifiers) or event.negated:
            return None

        def translate() -> Formula:
            terms: list[Term] = []

            def noting(term: Term) -> Formula:
                terms.append(term)
                return TRUE

            self._nouns.read(group, Position(leads=True), noting)
            word = f"{self._describe.noun(complement)} of"
            pairs = (pair for ends in combinations(terms, 2) for pair in (ends, ends[::-1]))
            return both(*(self._describe.linked(word, *pair) for pair in pairs))

        symmetric = complement.concept in ("brother", "sister", "enemy")
        relation = self._schema.aliases.get(f"{complement.concept} of", (f"{complement.concept} of", False))[
            0
        ]
        return translate if symmetric or self._schema.link(relation).symmetric else None

    def _part_of_every(self, part: Thing, whole: Meaning | None) -> Formula:
        """ "A finger is part of a hand" speaks of every finger, and of every hand as well."""
        assert isinstance(whole, Thing)
        each = Position(leads=True, general=True, a_is_general=True)
        some = Position(concrete=False)
        parts, wholes = (
            replace(part, determiner="", plural=True, word=plural(part.word)),
            replace(whole, determiner="a", plural=False),
        )
        if whole.determiner in ("each", "all"):
            return self._nouns.read(
                whole, each, lambda w: self._nouns.read(part, some, lambda p: link(PART_OF, p, w))
            )
        upwards = self._nouns.read(
            part, each, lambda p: self._nouns.read(wholes, some, lambda w: link(PART_OF, p, w))
        )
        downwards = self._nouns.read(
            whole, each, lambda w: self._nouns.read(parts, some, lambda p: link(PART_OF, p, w))
        )
        return Either((upwards, downwards), spoken=False) if self._scene.asking else both(upwards, downwards)


def _is_definite(thing: Thing) -> bool:
    return thing.determiner == "the" or owner_of(thing, "owner") is not None


def _is_general(thing: Meaning | None, each: bool = False) -> bool:
    if not isinstance(thing, Thing) or thing.form != "noun":
        return False
    return thing.determiner in (("a", "each", "all") if each else ("a",)) or (is_bare(thing) and thing.plural)


def _each_position(
    formula: Formula, subject: Term, change: Callable[[Claim], Claim], links: tuple[str, ...]
) -> Formula:
    def changed(part: Formula) -> Formula:
        return _each_position(part, subject, change, links)

    match formula:
        case Claim():
            return change(formula) if formula.relation in links and formula.subject == subject else formula
        case Both(parts) | Either(parts):
            return type(formula)(tuple(map(changed, parts)))
        case Some():
            return replace(formula, body=changed(formula.body))
        case Whenever():
            return replace(formula, conclusion=changed(formula.conclusion))
