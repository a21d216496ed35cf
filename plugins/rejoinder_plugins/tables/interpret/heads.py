"""Decides what a noun or a name stands for: a table, a column, or a value."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Event, Quality, Thing
from rejoinder.selections import Condition, Derived, Field, Link, Selection, Test
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import singulars
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.interpret import contests
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scales import GENERAL_SCALES
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words import topics
from rejoinder_plugins.tables.words.computed import summary_of
from rejoinder_plugins.tables.words.everyday import is_an_attribute
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.outcomes import NOUNS as OUTCOMES
from rejoinder_plugins.tables.words.terms import Term

PLACE_ROLES = ("in", "at", "from", "on", "to", "through")
PARTICIPANTS = frozenset(
    {"person", "individual", "player", "athlete", "competitor", "contestant", "participant"}
)
NAMING_ROLES = ("named", "", "of", "owner", "subject", "compound")


def term_options(
    scope: Scope, thing: Thing, near: Field | None, owners: Collection[str], hints: Hints
) -> Options:
    labels = [
        m.filler for m in thing.modifiers if isinstance(m, Case) and m.role in ("named", "compound", "of")
    ]
    holders = {n.field for label in labels if isinstance(label, Thing) for n in scope.clues.namings(label)}
    key = (thing.concept, thing.plural, thing.known, near, frozenset(owners), hints, frozenset(holders))
    if key not in scope.clues.worked_out:
        scope.clues.worked_out[key] = scope.likeliest(
            _term_options(scope, thing, near, owners, hints, holders)
        )
    return list(scope.clues.worked_out[key])


def _term_options(
    scope: Scope, thing: Thing, near: Field | None, owners: Collection[str], hints: Hints, holders: set[Field]
) -> Options:
    options: Options = []
    for term in scope.clues.terms(thing):
        field, column = term.field, scope.column(term.field)
        is_attribute = column is not None or term.part == "label" or term.value is not None
        kind = "column" if is_attribute else "table"
        evidence = term.evidence + scope.placement(kind, field.table, near, owners if is_attribute else ())
        if column is None and near == field and not is_attribute and not term.part:
            evidence.append(("table: same as its head", -0.8))
        if column is not None:
            evidence.append((f"column: {'plural' if thing.plural else 'singular'}", 0.0))
            if field in scope.joins.targets:
                evidence.append(("column: refers to a table", -0.2))
            if field in holders:
                evidence.append(("column: holds the name beside it", 0.5))
            if field in scope.clues.previous_fields:
                evidence.append(("column: used before", 0.2))
            if scope.context.last is not None and field in scope.context.last.groups:
                evidence.append(("column: grouped by before", 0.3))
            if field.table in scope.clues.named and len(scope.schema.tables) > 1:
                evidence.append(("column: its table has a row that was named", 0.4))
            if thing.plural and column.words == scope.schema.tables[field.table].words:
                evidence.append(("column: its table has the same name", -0.7))
            if not column.sample:
                evidence.append(("column: empty", -0.2))
        if field in hints:
            evidence.append((f"{kind}: suits the verb", 0.4))
        if term.score < -0.8 and any(n.score == 0 for n in scope.catalog.names.find(thing.concept)):
            evidence.append(("value: passed over for a loose match", -1.0))
        options.append((term, evidence))
    return options


def from_term(scope: Scope, term: Term) -> Draft:
    draft = Draft.of(term.field)
    if term.field.column:
        scope.columns_said.append(term.field)
    if term.value is not None:
        draft.value = summary_of(term.value, scope.schema)
        draft.is_summed_unasked = True
    elif term.part == "label":
        draft.shows = "label"
    elif term.part == "day":
        pass
    elif term.part:
        draft.value = Derived(term.part, (term.field,))
    elif not term.field.column:
        draft.nouns.add(term.field.table)
    elif (target := scope.joins.targets.get(term.field)) is not None:
        scope.favoured.add(Link(term.field, target))
    return draft


def named(scope: Scope, thing: Thing, near: Field | None, role: str, hints: Hints) -> Draft:
    """The things that have a name, or a value, in some column."""
    namings = scope.clues.namings(thing)
    if thing.value == topics.TOPIC:
        return _topic(scope, thing, near, role)
    if not namings:
        raise Misfit(thing.word)
    if _may_be_the_rows(scope, thing, namings, near):
        noun = replace(thing, form="noun", concept=singular(thing.concept.removeprefix("=")))
        return unknown_noun(scope, noun, near)
    namings = _in_the_column_meant(scope, namings, near, role, hints)
    if scope.act.mood == "amend" and near is not None:
        # A column that only refers to the things being asked about has nothing to add.
        own = {n.field for n in namings if n.field.table == near.table}
        tested = scope.clues.previous_fields
        namings = [n for n in namings if scope.joins.targets.get(n.field) not in own or n.field in tested]
    namings = [naming for naming in namings if not _is_too_wide(scope, naming)]
    naming: Naming = scope.choose(
        [(n, n.evidence + _name_evidence(scope, n, near, role, hints)) for n in namings]
    )
    if naming.score < -0.5 and scope.catalog.is_anonymous:
        # Such a word may be part of what the whole table is about.
        is_in_one = getattr(naming.test, "operator", "") == "="
        asks_for_many = any(other.plural for other in scope.clues.things[:2])
        scope.weigh(f"value: loosely, {is_in_one}, {asks_for_many}, {role in PLACE_ROLES or role == 'of'}")
    if naming.score < -1 and role == "compound" and scope.catalog.is_anonymous:
        scope.weigh(f"value: a word of a cell, before a noun, {naming.field == near}", -0.5)
    if naming.score < -1 and thing.word.islower() and scope.catalog.lexicon.terms(singular(thing.concept)):
        scope.weigh("value: part, though a word of the schema", -1.0)
    elif naming.score < -1 and thing.concept.startswith("="):
        holder = scope.schema.column(naming.field)
        is_a_remark = (
            not scope.catalog.is_anonymous
            and not scope.clues.things[1:]
            or naming.score < -1.5
            or getattr(naming.test, "operator", "") == "="
            and holder.unique
            or not {"note", "description"}.isdisjoint(holder.words)
        )
        scope.weigh(f"value: part, though a noun for the rows, {is_a_remark}", -1.5 if is_a_remark else -0.3)
    draft = Draft.of(Field(naming.field.table), "name")
    draft.conditions.append(_as_typed(naming.test, thing.word))
    if (target := scope.joins.targets.get(naming.field)) is not None and near != draft.subject:
        scope.favoured.add(Link(naming.field, target))
    remember(scope, thing, naming)
    return draft


def _may_be_the_rows(scope: Scope, thing: Thing, namings: list[Naming], near: Field | None) -> bool:
    """ "Lakes" are all the rows of a table of lakes, though only some have "Lake" in their names."""
    if not scope.catalog.is_anonymous or any(naming.score >= -1 for naming in namings):
        return False
    if thing.concept.startswith("=") and near is None:
        return scope.choose([(True, [("unknown noun: though a word of a cell", -0.6)]), (False, [])])
    points = thing.determiner in ("this", "which") or (thing.determiner in ("a", "the") and near is None)
    if not (points and thing.word.islower() and thing.word.isalpha() and is_real_word(thing.word)):
        return False
    return scope.choose([(True, [(f"a word of a cell: as the rows, {thing.determiner}", -0.5)]), (False, [])])


def _is_too_wide(scope: Scope, naming: Naming) -> bool:
    """Whether a name is looked for in twin columns, though the words or the last turn pick one of them."""
    if getattr(naming.test, "connective", "") != "or":
        return False
    twins = fields_in(naming.test)
    marks = {word for field in twins for word in scope.schema.column(field).words[:-1]}
    said = {word for thing in scope.clues.things for word in thing.concept.split()}
    picked = {field in scope.clues.hints or field in scope.clues.previous_fields for field in twins}
    return not marks.isdisjoint(said) or len(picked) > 1


def _in_the_column_meant(
    scope: Scope, namings: list[Naming], near: Field | None, role: str, hints: Hints
) -> list[Naming]:
    """If nobody was born in Paris, "born in Paris" must not be taken for where somebody died."""
    meant = {near} if near is not None and near.column and role in ("named", "complement") else hints
    if not meant or any(naming.field in meant for naming in namings):
        return namings
    for naming in namings:
        holder = scope.schema.column(naming.field)
        if meant is hints and naming.field in scope.schema.naming(naming.field.table):
            return namings
        for column in scope.schema.tables[naming.field.table].columns.values():
            if column.field in meant and column.kind == "text" and column.is_like(holder):
                return [naming.moved_to(column.field)]
    return namings


def _as_typed(test: Condition, word: str) -> Condition:
    """ "B" and "B-" fold alike, so where one of them was typed, it alone is meant."""
    if not isinstance(test, Test) or test.operator != "in":
        return test
    exact = tuple(value for value in test.operand if str(value).strip().casefold() == word.casefold())
    if not exact or all(len(fold(str(value))) > 3 for value in test.operand):
        return test
    return replace(test, operator="=", operand=exact[0]) if len(exact) == 1 else replace(test, operand=exact)


def _topic(scope: Scope, thing: Thing, near: Field | None, role: str) -> Draft:
    """A name that the table lacks may be its subject, unless it could be a value that is not there."""
    if near is None:
        plural = singulars(thing.concept.rpartition(" ")[2])
        is_a_kind = thing.word.islower() and _is_picked_from_the_rows(thing)
        form = "noun" if plural or is_a_kind else "name"
        return unknown_noun(scope, replace(thing, form=form, plural=not is_a_kind or bool(plural)), None)
    if _is_a_participant(thing) and thing.determiner == "the" and thing.modifiers:
        return unknown_noun(scope, replace(thing, form="noun"), near)
    columns = scope.schema.tables[near.table].columns.values()
    is_title = topics.is_title(thing)
    if any(map(str.isdigit, thing.concept)) and not is_title:
        raise Misfit(thing.word)
    kind = "place" if role in PLACE_ROLES else "person"
    has_such = (
        any(column.is_a(kind) or "name" in column.words for column in columns) or not thing.word.islower()
    )
    could_be_a_value = not is_title and not thing.determiner and has_such
    if role in ("named", "complement", "have") or (
        could_be_a_value and role in ("from", "subject", "object", "with", "by")
    ):
        raise Misfit(thing.word)
    scope.weigh(f"topic: {is_title}, {has_such}", 0.6 if is_title else 0.0)
    scope.weigh(f"topic: as {role}")
    is_asked_about = role in ("of", "owner") and bool(near.column) and not scope.topics
    is_asked_about &= not any(other.plural for other in scope.clues.things)
    if could_be_a_value and (is_asked_about or not thing.word.islower()):
        scope.unplaced.append(thing.word)
    scope.topics.append(thing.word)
    return Draft.of(near, "inner")


def _is_picked_from_the_rows(thing: Thing) -> bool:
    """As in "which player scored most" and "the first song", but not "which country is Oslo in"."""
    if any(map(str.isdigit, thing.concept)) or thing.concept.count(" ") > 1:
        return False
    events = [m for m in thing.modifiers if isinstance(m, Event)]
    if thing.modifiers and _is_a_participant(thing) and thing.determiner != "which":
        return not any(getattr(m, "role", "") in ("of", "owner") for m in thing.modifiers)
    if (thing.determiner in ("which", "a") or thing.count is not None) and events:
        return events[0].cases[0].filler == GAP
    grades = [m for m in thing.modifiers if isinstance(m, Quality) and m.degree]
    if any(grade.degree == "most" and grade.concept not in GENERAL_SCALES for grade in grades):
        return not is_an_attribute(thing.word)
    return any(isinstance(m, Comparison) or getattr(m, "degree", "") == "nth" for m in thing.modifiers)


def _is_a_participant(thing: Thing) -> bool:
    """Whether it is a noun for whoever a row may be about, and not for someone related to them."""
    return thing.word.islower() and thing.concept in PARTICIPANTS


def remember(scope: Scope, thing: Thing, naming: Naming) -> None:
    """Note a name for the noun stack."""
    field = scope.joins.targets.get(naming.field, naming.field)
    scope.named.append((thing.word, Selection(Field(field.table), conditions=(naming.moved_to(field).test,))))


def _name_evidence(scope: Scope, naming: Naming, near: Field | None, role: str, hints: Hints) -> Evidence:
    field = naming.field
    evidence = scope.placement("value", field.table, near)
    names_its_row = (
        field.column in scope.schema.tables[field.table].naming and field not in scope.joins.targets
    )
    if near == field:
        evidence.append(
            (
                f"value: in the column named, as {role}",
                -0.3 if role in ("of", "owner", "subject", "in") else 0.6,
            )
        )
    elif near is not None and near.column and role == "named":
        evidence.append(("value: not in the column named", -1.2))
        evidence += [("value: not in the column named, which has numbers", -1.0)] * (
            scope.schema.column(near).is_measure and not scope.catalog.is_anonymous
        )
    if names_its_row and near == Field(field.table) and role in (*PLACE_ROLES, "object", "by", "of"):
        evidence.append((f"value: names its own head, {role in PLACE_ROLES}", -1.0))
    elif names_its_row and near == Field(field.table) and role == "subject":
        evidence.append(("value: names its own head, as a subject", -1.0))
    elif not names_its_row and role not in NAMING_ROLES:
        evidence.append(("value: names no row", -0.05))
    elif not names_its_row:
        evidence.append(
            (f"value: names no row, as {role}", -0.5 if role == "named" and near != field else -0.15)
        )
    if role == "subject" and names_its_row and near is not None and near.table != field.table:
        evidence += [("value: a person, as the doer", 0.3)] * scope.schema.tables[field.table].is_a("person")
    if role in PLACE_ROLES and not scope.schema.column(field).is_a("place"):
        evidence.append(("value: not a place", -0.1))
    target = scope.joins.targets.get(field)
    if (
        target
        and field != near
        and field not in scope.clues.hints
        and field not in scope.clues.previous_fields
    ):
        has_a_role = set(scope.schema.tables[target.table].words).isdisjoint(scope.schema.column(field).words)
        evidence += [("join: by a role that names the value", -0.7)] * (
            has_a_role and scope.schema.column(field).is_one_of_several_links
        )
    if field in hints:
        evidence.append(("value: suits the verb", 0.5))
    if field in scope.clues.previous_fields:
        amends = scope.act.mood == "amend"
        last = scope.context.last
        tested = last is not None and any(field in fields_in(c) for c in last.conditions)
        prior = 0.1 if not amends else 0.9 if tested else 0.3
        evidence.append((f"value: column used before, {amends}, {tested}", prior))
    return evidence


def _is_said_of_something(scope: Scope, thing: Thing) -> bool:
    """As in "their lengths" or "the profit of each film", which ask for a column."""
    owners = [
        m.filler for m in thing.modifiers if isinstance(m, Case) and m.role in ("of", "owner", "for", "on")
    ]
    return any(
        isinstance(owner, Thing)
        and (
            owner.form == "pronoun" and scope.context.last is not None or owner.determiner in ("each", "this")
        )
        for owner in owners
    )


def unknown_noun(scope: Scope, thing: Thing, near: Field | None) -> Draft:
    """Where the table's name does not say what its rows are, a noun that it lacks may."""
    table = next(iter(scope.schema.tables.values()))
    if (outcomes := contests.outcome_noun(scope, thing.concept)) is not None:
        return outcomes
    is_common_noun = thing.form == "noun" and (thing.plural or thing.determiner or thing.modifiers)
    if near is not None and thing.plural and not thing.determiner and scope.row_nouns and not thing.count:
        scope.weigh("unknown noun: a second one for the rows", -1.5)
    if thing.concept.endswith("est") and len(thing.concept) > 6:
        raise Misfit(thing.word)
    is_a_value = any(thing.concept in others for others in general.SAME_VALUES.values())
    is_a_value |= any(scope.catalog.lexicon.terms(word) for word in thing.concept.split()[:-1])
    is_a_value |= singular(thing.concept) in OUTCOMES
    if not scope.catalog.is_anonymous or not is_common_noun or is_a_value:
        raise Misfit(thing.word)
    if _is_said_of_something(scope, thing) or (near is not None and thing.determiner in ("a", "no", "some")):
        raise Misfit(thing.word)
    scope.weigh(f"unknown noun: beside {min(len(scope.clues.things), 4)}, {thing.determiner}, {thing.plural}")
    scope.weigh(f"unknown noun: the rows, {'head' if near is None else 'dependent'}", -0.5)
    scope.notes.append(f'I took "{thing.word}" to mean the rows of the table.')
    label = scope.schema.column(scope.schema.naming(table.name)[0])
    if near is None and thing.determiner != "how many":
        scope.weigh(
            f"unknown noun: shown by {label.kind}, {label.unique}, {label.words[-1] in ('name', 'title')}"
        )
    scope.row_nouns.append(thing.word)
    draft = Draft.of(Field(table.name))
    draft.shows = "label" if near is None else ""
    return draft
