"""Translates what a phrase says of a term: its noun, and each adjective, preposition and relative clause."""

from __future__ import annotations

from collections.abc import Callable

from rejoinder.meanings import GAP, Case, Comparison, Event, Group, Kinds, Meaning, Quality, Quantity, Thing
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import ADJECTIVES, verb_forms
from rejoinder_plugins.network.links.logic.claims import (
    ANIMATE,
    HAVE,
    IS,
    OBJECT,
    PART_OF,
    SAME,
    SUBJECT,
    Claim,
    Term,
    claim,
    link,
)
from rejoinder_plugins.network.links.logic.formulas import (
    Either,
    Formula,
    Phrase,
    Unsupported,
    both,
    negate,
)
from rejoinder_plugins.network.links.reading.heads import owner_of
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import comparative

Related = Callable[[Meaning, str, Callable[[Term], Formula]], Formula]
"""Reads the noun phrase at the far end of a link."""
Clause = Callable[[Meaning, Term], Formula]
"""Reads a relative clause, with a term in its gap."""


class Descriptions:
    def __init__(self, scene: Scene, related: Related, clause: Clause) -> None:
        self._scene, self._schema = scene, scene.notebook.schema
        self._related, self._clause = related, clause

    def __call__(
        self, thing: Thing, term: Term, quantified: bool = False, searching: bool = False
    ) -> Formula:
        noun, parts = self.noun(thing), []
        searching = searching or self._scene.asking or self._scene.conditional
        owner = owner_of(thing)
        relational = owner is not None and "relation" in self._schema.noun_kinds(noun)
        described = [m for m in thing.modifiers if not self._is_part_of_head(m)]
        if self._means_anybody(thing, bool(described) and quantified):
            parts.append(link(ANIMATE, term))
        elif noun and noun != "part" and not (relational and (quantified or searching)):
            parts += [link(IS, term, word) for word in dict.fromkeys((self._compound(thing, noun), noun))]
        formulas: list[Formula] = [*parts]
        for modifier in described:
            if isinstance(modifier, Case) and modifier.filler is owner:
                formulas.append(self._owned(term, noun, modifier, relational, searching))
            else:
                formulas.append(self.modifier(modifier, term))
        return both(*formulas)

    def noun(self, thing: Thing) -> str:
        """The head's concept, or nothing for a word such as "thing" that rules nothing out."""
        if thing.form != "noun" or "anything" in self._schema.noun_kinds(thing.concept):
            return ""
        return self._scene.word(thing, "noun")

    def kinds(self, thing: Thing) -> Kinds:
        return self._schema.noun_kinds(thing.concept)

    def phrase(self, thing: Thing) -> Phrase:
        before = [_premodifier_text(m) for m in thing.modifiers if not self._is_quantifier(m)]
        label = " ".join([*filter(None, before), thing.word])
        label = label if thing.form == "name" or label[1:] != label[1:].lower() else label.lower()
        count, test = thing.count, "="
        if isinstance(limit := count, Comparison) and limit.operator in ("=", "!=", "<", "<=", ">", ">="):
            count, test = limit.standard, limit.operator
        if count is not None and not isinstance(count, Quantity):
            raise Unsupported()
        number = count.number if count else None
        return Phrase(label, self.noun(thing), thing.plural or number not in (None, 1), number, test)

    def is_vague(self, thing: Thing) -> bool:
        return any(isinstance(m, Quality) and m.concept in self._schema.vague for m in thing.modifiers)

    def modifier(self, modifier: Meaning, term: Term) -> Formula:
        if isinstance(modifier, Group) and not any(isinstance(m, Event) for m in modifier.members):
            parts = tuple(self.modifier(member, term) for member in modifier.members)
            return Either(parts) if modifier.connective == "or" else both(*parts)
        if isinstance(modifier, Event | Group):
            return self._clause(modifier, term)
        if isinstance(modifier, Quality):
            formula = self._quality(modifier, term)
        elif isinstance(modifier, Comparison):
            formula = self.comparison(modifier, term)
        elif isinstance(modifier, Case):
            formula = self._case(modifier, term)
        else:
            raise Unsupported()
        return negate(formula) if modifier.negated else formula

    def linked(self, word: str, subject: Term, object_: Term) -> Claim:
        relation, converse = self._schema.aliases.get(word, (word, False))
        return link(relation, object_, subject) if converse else link(relation, subject, object_)

    def _link_to(self, word: str, term: Term, other: Meaning) -> Formula:
        relation = self._schema.aliases.get(word, (word, False))[0]
        return self._related(other, relation, lambda far: self.linked(word, term, far))

    def _means_anybody(self, thing: Thing, described: bool) -> bool:
        """As "someone" does, "kind people" covers whatever can be kind, a cat included."""
        if thing.form == "omitted" or thing.form == "question":
            return thing.concept == "person"
        general = (thing.plural and described) or (thing.determiner == "a" and self._scene.conditional)
        return thing.concept == "person" and general and not thing.count

    def _is_part_of_head(self, modifier: Meaning) -> bool:
        return self._is_quantifier(modifier) or (isinstance(modifier, Case) and modifier.role == "compound")

    def _is_quantifier(self, modifier: Meaning) -> bool:
        if not isinstance(modifier, Quality) or modifier.degree in ("more", "less"):
            return False
        return modifier.concept in (*self._schema.vague, "all", "each", "both")

    def _compound(self, thing: Thing, noun: str) -> str:
        firsts = (m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "compound")
        return " ".join([*(fold(getattr(first, "word", "")) for first in firsts), noun])

    def _owned(self, term: Term, noun: str, case: Case, relational: bool, searching: bool) -> Formula:
        def relation(owner: Term) -> Formula:
            if noun == "part":
                return link(PART_OF, term, owner)
            if not noun:
                return link(HAVE, owner, term)
            belongs = case.role == "owner" and not relational and not searching
            return both(self.linked(f"{noun} of", term, owner), *[link(HAVE, owner, term)] * belongs)

        return self._related(case.filler, "of", relation)

    def _quality(self, quality: Quality, term: Term) -> Formula:
        if quality.degree and quality.concept in self._schema.vague:
            raise Unsupported("I cannot compare amounts. Give or ask for the number of each.")
        if quality.concept in ("other", "same") or quality.concept in self._schema.vague:
            raise Unsupported()
        if not quality.cases and (event := self._participle(quality, term)) is not None:
            return event
        word = self._scene.word(quality, "adjective", fold(quality.word) if quality.degree else "")
        word = self._schema.synonyms.get(word, word)
        if not quality.cases:
            return link(IS, term, word)
        return self._link_to(f"{word} {quality.cases[0].role}", term, quality.cases[0].filler)

    def _participle(self, quality: Quality, term: Term) -> Claim | None:
        """ "Tired people" are those of whom "is tired" is true, and that is read as a passive."""
        forms = [(lemma, form) for lemma, form in verb_forms(quality.concept) if form in ("ed", "ing")]
        if not forms or quality.known or quality.concept in ADJECTIVES:
            return None
        lemmas = tuple(lemma for lemma, _ in forms)
        verb = self._scene.word(Event(lemmas[0], quality.word, known=False, value=lemmas), "verb")
        return claim(verb, {SUBJECT if forms[0][1] == "ing" else OBJECT: term})

    def comparison(self, comparison: Comparison, term: Term, verb: str = "") -> Formula:
        """With a verb, it compares how two things do that: "runs faster than"."""
        operator, quality, standard = comparison.operator, comparison.quality, comparison.standard
        if quality is None:
            words = {"=": SAME, "!=": SAME, "before": "before", "after": "after"}
            if verb or operator not in words or isinstance(standard, Quantity):
                raise Unsupported()
            formula = self._link_to(words[operator], term, standard)
            return negate(formula) if operator == "!=" else formula
        if operator not in ("=", ">") or quality.concept == "many" or isinstance(standard, Quantity):
            raise Unsupported()
        relation, converse = comparative(comparison, self._scene.word(quality, "adjective"), self._schema)
        relation = f"{relation} {verb}".strip()
        return self._related(
            standard, relation, lambda other: link(relation, *((other, term) if converse else (term, other)))
        )

    def _case(self, case: Case, term: Term) -> Formula:
        if case.role == "named":
            return self._link_to(SAME, term, case.filler)
        if case.role in ("with", "without") and "animate" not in self._filler_kinds(case.filler):
            has = self._link_to(HAVE, term, case.filler)
            return has if case.role == "with" else negate(has)
        if case.role in (
            "object",
            "recipient",
            "subject",
            "and",
            "than",
            "manner",
            "time",
            "place",
            "compound",
        ):
            raise Unsupported()
        return self._link_to(case.role, term, case.filler)

    def _filler_kinds(self, filler: Meaning) -> Kinds:
        if isinstance(filler, Thing) and filler != GAP and filler.form in ("name", "pronoun"):
            return frozenset({"animate"})
        return frozenset()


def _premodifier_text(modifier: Meaning) -> str:
    if isinstance(modifier, Group):
        texts = list(map(_premodifier_text, modifier.members))
        return (" or " if modifier.connective == "or" else ", ").join(texts) if all(texts) else ""
    if isinstance(modifier, Quality) and not modifier.cases:
        return f"non-{modifier.word}" if modifier.negated else modifier.word
    if isinstance(modifier, Case) and modifier.role == "compound":
        return str(getattr(modifier.filler, "word", ""))
    if (
        isinstance(modifier, Event)
        and len(modifier.cases) == 1
        and (modifier.passive or modifier.progressive)
    ):
        return modifier.word
    return ""
