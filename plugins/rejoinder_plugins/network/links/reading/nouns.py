"""Translates noun phrases: each becomes a term, or a quantifier around the rest of its clause."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import (
    ANY,
    GAP,
    Case,
    Comparison,
    Date,
    Group,
    Kinds,
    Meaning,
    Quality,
    Quantity,
    Thing,
)
from rejoinder.memory import HEAD, IMPLICIT, OTHER, SUBJECT
from rejoinder.words import fold
from rejoinder_plugins.network.links.logic.claims import HAVE, IS, Individual, Term, is_variable, link
from rejoinder_plugins.network.links.logic.formulas import (
    TRUE,
    Either,
    Formula,
    Phrase,
    Some,
    Unsupported,
    both,
    claims_in,
    every,
    negate,
    parts_of,
)
from rejoinder_plugins.network.links.reading import references
from rejoinder_plugins.network.links.reading.descriptions import Descriptions
from rejoinder_plugins.network.links.reading.heads import as_noun, owner_of
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import is_bare

Rest = Callable[[Term], Formula]
NAME_AS_NOUN, DESCRIBED_NAME, BARE_SINGULAR, NEW_WORD_FOR_ARTICLE = -1.0, -1.5, -0.3, -1.2
NAME_IN_COMPOUND = -2.0


class Position(NamedTuple):
    """What the clause around a noun phrase says about how to take it."""

    leads: bool = False
    general: bool = False
    """A bare plural here means all of its kind."""
    a_is_general: bool = False
    concrete: bool = True
    """A bare noun here means some particular things."""
    denied: bool = False
    kinds: Kinds = ANY
    others: tuple[Term, ...] = ()
    nested: bool = False


class Nouns:
    def __init__(self, scene: Scene, descriptions: Descriptions) -> None:
        self._scene, self._describe = scene, descriptions
        self.bound: dict[int, Term] = {}
        """By identity, the phrases whose terms are settled: a subject that several verbs share."""
        self.gaps: list[Term] = []

    def read(self, meaning: Meaning, position: Position, rest: Rest) -> Formula:
        if id(meaning) in self.bound:
            return rest(self.bound[id(meaning)])
        if isinstance(meaning, Group):
            return self._group(meaning, position, rest)
        if isinstance(meaning, Quantity) and meaning.word == "one" and not position.leads:
            meaning = Thing(word="one", form="omitted", determiner="a")
        if isinstance(meaning, Quantity | Date):
            return rest(self.value(meaning.word))
        if not isinstance(meaning, Thing) or meaning.form in ("question", "unit"):
            raise Unsupported()
        if meaning == GAP:
            if not self.gaps:
                raise Unsupported()
            return rest(self.gaps[-1])
        if (left_out := _left_out(meaning)) is not None and not position.leads and not position.denied:
            kept = replace(meaning, modifiers=meaning.modifiers[:-1])
            return both(self.read(kept, position, rest), negate(self.read(left_out, position, rest)))
        if meaning.form == "pronoun":
            return self._pronoun(meaning, position, rest)
        if meaning.form != "noun" and meaning.form != "omitted":
            if meaning.determiner in ("", "the", "this") and meaning.count is None:
                return self._name(meaning, position, rest)
            self._scene.doubt += NAME_AS_NOUN
        return self._common(as_noun(meaning, self._scene), position, rest)

    def value(self, text: str) -> Term:
        return self._scene.notebook.introduce(Individual(f"={fold(text) or text}", text))

    def _mentioned(self, term: Term, position: Position, implicit: bool = False) -> Term:
        individual = self._scene.notebook.individual(term)
        prominence = (
            IMPLICIT if implicit else SUBJECT if position.leads else OTHER if position.nested else HEAD
        )
        role = "agent" if position.leads and position.kinds else "subject" if position.leads else ""
        if individual is not None:
            self._scene.mention(individual.label, term, role, prominence, individual.plural)
        return term

    def _group(self, group: Group, position: Position, rest: Rest) -> Formula:
        terms: list[Term] = []

        def noting(term: Term) -> Formula:
            terms.append(term)
            return rest(term)

        parts = tuple(self.read(member, position, noting) for member in group.members)
        if group.connective == "nor":
            return both(*map(negate, parts))
        if group.connective == "or" or position.denied:
            return Either(parts)
        label = " and ".join(getattr(member, "word", "") for member in group.members)
        self._scene.mention(label, tuple(terms), "", SUBJECT if position.leads else HEAD, plural=True)
        return both(*parts)

    def _pronoun(self, thing: Thing, position: Position, rest: Rest) -> Formula:
        scene = self._scene
        if thing.count is not None or any(not isinstance(m, Quality) for m in thing.modifiers):
            raise Unsupported()
        if thing.concept == "self" and position.others:
            return rest(position.others[0])
        if thing.concept == "self":
            raise Unsupported()
        referent = references.pronoun(scene, thing, position.kinds, position.others)
        if isinstance(referent, Thing):
            return self.read(referent, position._replace(general=True, a_is_general=True), rest)
        if isinstance(referent, tuple):
            scene.mention(thing.word, referent, "", IMPLICIT, plural=True)
            return both(*map(rest, referent))
        scene.resolved[id(thing)] = referent
        return rest(self._mentioned(referent, position, implicit=True))

    def _name(self, thing: Thing, position: Position, rest: Rest) -> Formula:
        scene = self._scene
        firsts = [m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "compound"]
        parts = [part for part in (*firsts, thing) if isinstance(part, Thing)]
        mixed = any(part.form == "noun" or part.word.islower() != thing.word.islower() for part in parts)
        if len(parts) <= len(firsts) or mixed:
            raise Unsupported()
        label = " ".join(part.word for part in parts)
        key = thing.concept if thing.form == "name" and not firsts else fold(label)
        if not key:
            raise Unsupported()
        lower_case = label == label.lower() and thing.value is not None
        scene.doubt += NAME_AS_NOUN * bool(thing.determiner) * (1 + lower_case)
        term = self._mentioned(references.named(scene, key, label), position)
        others = thing.modifiers[len(firsts) :] if firsts else thing.modifiers
        if not others:
            return rest(term)
        scene.doubt += DESCRIBED_NAME * sum(isinstance(m, Quality | Case) for m in others)
        return both(*(self._describe.modifier(m, term) for m in others), rest(term))

    def _common(self, thing: Thing, position: Position, rest: Rest) -> Formula:
        scene, determiner = self._scene, thing.determiner
        if determiner in ("which", "how many", "how much"):
            raise Unsupported()
        given = next((m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "named"), None)
        if isinstance(given, Thing) and "title" in self._describe.kinds(thing) and not determiner:
            label = f"{thing.word} {given.word}"
            return self._name(Thing(fold(label), label, "name"), position, rest)
        if isinstance(given, Thing) and determiner in ("", "a", "the"):
            plain = replace(
                thing, modifiers=tuple(m for m in thing.modifiers if getattr(m, "role", "") != "named")
            )
            return self.read(given, position, lambda term: both(self._describe(plain, term), rest(term)))
        if is_bare(thing) and not thing.plural:
            scene.doubt += BARE_SINGULAR + NEW_WORD_FOR_ARTICLE * _has_new_adjective(thing)
            if (term := self._mass(thing, position)) is not None:
                return rest(self._mentioned(term, position))
            if position.leads or "place" in position.kinds | scene.notebook.schema.noun_kinds(thing.concept):
                determiner = "the"
        scene.doubt += NAME_IN_COMPOUND * any(map(self._is_personal_name, thing.modifiers))
        phrase = self._describe.phrase(thing)
        variable = scene.variable(self._describe.kinds(thing))
        if determiner in ("the", "this", "both") or (not determiner and owner_of(thing, "owner") is not None):
            return self._definite(thing, phrase, variable, position, rest)
        quantifier = self._quantifier(thing, position)
        generic = not position.concrete and (is_bare(thing) or (determiner == "a" and position.a_is_general))
        bare = is_bare(thing) and not self._describe.is_vague(thing)
        article = "" if bare else "some" if phrase.plural or (determiner == "some" and generic) else "a"
        phrase = replace(phrase, article=article, generic=generic and quantifier == "some")
        universal = quantifier != "some" or not position.concrete or thing.form == "omitted"
        prominence = SUBJECT if position.leads else HEAD
        scene.mention(phrase.label, variable, "quantified" * universal, prominence, phrase.plural)
        restriction = self._describe(thing, variable, quantified=True)
        if quantifier in ("all", "loose") and thing.form == "noun" and position.leads:
            scene.mention(phrase.label, thing, "", prominence, phrase.plural)
        some = Some(variable, phrase, restriction, rest(variable))
        if quantifier == "some":
            return some
        if phrase.count is not None:
            raise Unsupported()
        if quantifier == "no":
            return negate(some)
        return every(variable, phrase, restriction, some.body, loose=quantifier == "loose")

    def _is_personal_name(self, modifier: Meaning) -> bool:
        """In "paid Noah ten dollars", Noah is no kind of dollar."""
        if not isinstance(modifier, Case) or modifier.role != "compound":
            return False
        word = getattr(modifier.filler, "word", "")
        return word.istitle() and bool(self._scene.notebook.schema.name_kinds(fold(word)))

    def _quantifier(self, thing: Thing, position: Position) -> str:
        """One of all, no, some, and loose: an "all" that no word says."""
        determiner, vague = thing.determiner, self._describe.is_vague(thing)
        if determiner in ("all", "each", "no"):
            return "no" if determiner == "no" else "all"
        if vague or thing.count is not None:
            return "some"
        if determiner == "some":
            # "Any dog barks", "someone who is kind is happy".
            whoever = thing.form == "noun" and not thing.plural or thing.form == "omitted" and thing.modifiers
            return (
                "all"
                if whoever and position.leads and position.general and not self._scene.asking
                else "some"
            )
        general = position.a_is_general if determiner == "a" else position.general and thing.plural
        return "loose" if general and (position.leads or self._scene.asking) else "some"

    def _mass(self, thing: Thing, position: Position) -> Term | None:
        """A bare singular noun is a name ("gold", "fido"), unless it means some of the stuff or a place."""
        scene = self._scene
        notebook, key = scene.notebook, fold(thing.word)
        if thing.modifiers:
            return None
        portions = any("#" in term for term in notebook.called(thing.concept))
        if notebook.individual(key) is not None and not (portions and scene.asking and not position.leads):
            return references.named(scene, key, thing.word)
        if portions or "place" in notebook.schema.noun_kinds(key):
            return None
        if not position.leads and position.concrete and not scene.asking and position.kinds - {"animate"}:
            return None
        term = references.named(scene, key, thing.word.lower())
        if not position.leads and not scene.asking:
            scene.recorder.record(link(IS, term, thing.concept), describing=term)
        return term

    def _definite(
        self, thing: Thing, phrase: Phrase, variable: Term, position: Position, rest: Rest
    ) -> Formula:
        scene = self._scene
        description = self._describe(thing, variable, searching=True)
        own = {variable, *(part.variable for part in parts_of(description) if isinstance(part, Some))}
        if any(is_variable(t) and t not in own for claim in claims_in(description) for t in claim.terms):
            # "Its owner", under "every dog", is another owner for each.
            return Some(variable, phrase, description, rest(variable))
        found = references.definite(scene, thing, phrase, variable, description)
        if not found and scene.asking and owner_of(thing) is not None:
            return Some(variable, phrase, description, rest(variable))
        if not found:
            if scene.asking:
                scene.note_unheard(phrase.label if description != TRUE else thing.word)
            owner = next(
                (t for c in claims_in(description) if c.relation.endswith(" of") for t in c.terms[1:]), ""
            )
            individual = Individual(
                "", phrase.label, phrase.noun or "thing", "the", phrase.count, phrase.plural
            )
            found = [scene.recorder.create(replace(individual, owner="" if is_variable(owner) else owner))]
            scene.recorder.binding[variable] = found[0]
            stated = link(IS, variable, phrase.noun)
            kind = [stated] if phrase.noun and stated not in claims_in(description) else []
            if (
                owner
                and owner_of(thing, "owner") is not None
                and "relation" not in self._describe.kinds(thing)
            ):
                description = both(description, link(HAVE, owner, variable))
            scene.recorder.record(both(*kind, description), describing=variable)
        if len(found) > 1:
            scene.mention(phrase.label, tuple(found), "", SUBJECT if position.leads else HEAD, plural=True)
        else:
            self._mentioned(found[0], position)
        return both(*map(rest, found))


def _left_out(thing: Thing) -> Meaning | None:
    """The coffee of "tea but not coffee". In "all birds but not emus", they only narrow the birds."""
    last = thing.modifiers[-1] if thing.modifiers else None
    if not isinstance(last, Comparison) or last.operator != "!=" or last.negated:
        return None
    return last.standard if thing.form in ("noun", "name") and thing.determiner in ("", "a", "the") else None


def _has_new_adjective(thing: Thing) -> bool:
    """In "teh kitchen", it is likelier to be a misspelt article."""
    return any(isinstance(m, Quality | Case) and not getattr(m, "known", False) for m in thing.modifiers[:1])
