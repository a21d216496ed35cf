"""Pronouns, demonstratives and omitted heads."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Event, Thing, walk
from rejoinder.phrasing import message, quoted
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import WEATHER_VERBS
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Question, Scope

ROWS = ("row", "record", "entry")


def is_person(scope: Scope, subject: Field) -> bool:
    tables = scope.schema.tables
    column = scope.column(subject)
    if not any(table.is_a("person") for table in tables.values()):
        return True
    return tables[subject.table].is_a("person") or (column is not None and column.is_a("person"))


def draft_for(chosen: Selection | Field) -> Draft:
    if isinstance(chosen, Field):
        return Draft.of(chosen)
    draft = Draft.of(chosen.subject, "pronoun")
    draft.inherited = chosen
    return draft


def pronoun(scope: Scope, thing: Thing, near: Field | None, role: str) -> Draft:
    word = thing.word.lower()
    if thing.concept in ("speaker", "hearer") and near is not None:
        return Draft.of(near, "inner")
    options = scope.antecedent_options(thing, near)
    earlier = scope.clues.things_before(thing)
    if earlier and near is not None:
        has_things = any(not f.column for other in earlier for f in scope.clues.fields_of(other))
        kind = role if role in ("owner", "subject") else "other"
        prior = 0.2 if has_things and kind != "subject" and word not in ("those", "these") else -0.6
        evidence = [(f"pronoun: inner {kind}, {has_things}, {word}", prior)]
        # In "the customer who placed it", "it" cannot be the customer.
        own = {near.table, scope.joins.targets.get(near, near).table}
        is_its_head = all(own & {f.table for f in scope.clues.fields_of(other)} for other in earlier)
        evidence += [("pronoun: its own head", -1.5)] * (is_its_head and kind != "owner" and bool(options))
        options.append((None, evidence))
    elif near is not None and word == "it" and (role == "in" or _is_about_the_weather(scope)):
        options.append((None, [("pronoun: idle", 0.0)]))
    if thing.modifiers and word in ("those", "that", "these"):
        options += [
            (field, [*evidence, ("pronoun: any such", -1.0), *scope.worded("any such")])
            for field, evidence in row_options(scope, near)
        ]
    if not options and near is not None and scope.catalog.is_anonymous and role in ("owner", "subject"):
        scope.weigh("pronoun: what the table is about", -0.5)
        scope.notes.append(f'I took "{thing.word}" to mean whatever the table is about.')
        return Draft.of(near, "inner")
    if not options:
        who = message("who_is_meant", "Who do you mean by {word}?", word=quoted(thing.word))
        what = message("what_is_meant", "What do you mean by {word}?", word=quoted(thing.word))
        scope.question = Question(who if thing.concept in ("male", "female") else what, thing)
        scope.weigh("pronoun: no antecedent", -1.5)
        return Draft.of(near or scope.choose(row_options(scope, None)), "inner")
    chosen = scope.choose(options)
    if isinstance(chosen, Selection):
        scope.references.append((thing.word, chosen))
    return Draft.of(near, "inner") if chosen is None and near is not None else draft_for(chosen)


def _is_about_the_weather(scope: Scope) -> bool:
    return any(isinstance(part, Event) and part.concept in WEATHER_VERBS for part in walk(scope.act))


def row_options(scope: Scope, near: Field | None) -> Options:
    """The tables whose things a phrase with no telling noun may stand for."""
    guessed: Evidence = [("head: guessed", -0.6)] * (len(scope.schema.tables) > 1)
    return [(Field(name), guessed + scope.placement("table", name, near)) for name in scope.schema.tables]


def omitted(scope: Scope, thing: Thing, near: Field | None) -> Draft:
    """The head of "the oldest", "which ones" or "how many"."""
    if thing.concept in ROWS and thing.determiner == "how many" and not scope.act.cues & {"only", "about"}:
        last_table = scope.context.last and Field(scope.context.last.subject.table)
        return Draft.of(last_table or scope.choose(row_options(scope, near)))
    is_anyone = bool(thing.concept) and thing.form == "omitted" and thing.determiner in ("some", "no")
    options = [] if is_anyone else scope.antecedent_options(thing, near)[:2]
    last = None if is_anyone else scope.context.last
    if last is not None and (last.conditions or last.best):
        said = thing.determiner if thing.determiner in ("how many", "which", "all") else ""
        fresh = Selection(last.subject, last.outputs, links=last.links, groups=last.groups)
        afresh = [(f"omitted: previous kind afresh, {said}", 0.3 if said == "all" else -0.5)]
        options.append((fresh, afresh + scope.worded("afresh")))
    is_each = thing.determiner == "each" and not thing.modifiers and len(scope.clues.things_before(thing)) > 1
    inner = [("omitted: each of what was just named", -0.3 if options else 0.3)]
    if is_each and near is not None and scope.choose([(True, inner), (False, [])]):
        return Draft.of(near, "inner")
    if _is_each_one(thing) and (listed := _listed_column(scope)):
        scope.weigh("omitted: each of the values listed", 0.4)
        values = Draft.of(listed)
        values.inherited = last
        return values
    passed_over: Evidence = [("omitted: not the previous set", -1.0)] * bool(options)
    for field, evidence in row_options(scope, near):
        wrong_kind = thing.concept == "person" and not is_person(scope, field)
        options.append((field, evidence + passed_over + [("antecedent: not a person", -1.5)] * wrong_kind))
    return draft_for(scope.choose(options))


def _is_each_one(thing: Thing) -> bool:
    said = {thing.determiner, *(getattr(modifier, "concept", None) for modifier in thing.modifiers)}
    return said - {""} == {"each"}


def _listed_column(scope: Scope) -> Field | None:
    """After a list of colours, "each one" is a colour, and not a thing that has it."""
    last = scope.context.last
    column = scope.column(last.outputs[0]) if last is not None and len(last.outputs) == 1 else None
    if column is None or column.unique or column.is_measure:
        return None
    return None if {"count", "how many"}.isdisjoint(scope.clues.wording) else column.field


def point_back(scope: Scope, draft: Draft, thing: Thing) -> None:
    """Tie "those orders" or "that city" to the earlier set that it means."""
    options = scope.antecedent_options(replace(thing, form="pronoun"), draft.subject)
    for earlier, evidence in options:
        if draft.subject in earlier.outputs or draft.table == earlier.subject.table:
            evidence.append(("antecedent: of the kind named", 0.4))
    restricted = any(isinstance(m, Event) or getattr(m, "role", "") == "with" for m in thing.modifiers)
    inner = any(other.concept == thing.concept for other in scope.clues.things_before(thing))
    prior = -0.5 if inner or not options else -1.2 if restricted else -2.5
    draft.inherited = scope.choose(
        [*options, (None, [(f"demonstrative: idle, {restricted}, {inner}", prior)])]
    )
    if draft.inherited is not None:
        scope.references.append((thing.word, draft.inherited))


def recognise(scope: Scope, draft: Draft) -> None:
    """Tie "the project" to the one project that has been talked about, if there is one."""
    for mention in scope.context.antecedents[:2]:
        earlier: Selection = mention.referent
        same_kind = (
            earlier.subject.table == draft.table if draft.nouns else earlier.outputs == (draft.subject,)
        )
        if same_kind and not mention.plural and (earlier.conditions or earlier.best):
            before = [("definite: the one before", 0.3), *scope.worded("the one before")]
            draft.inherited = scope.choose([(earlier, before), (None, [])])
            return


def sole_column(scope: Scope, draft: Draft) -> Field | None:
    """The column that "them" may stand for, where the last answer showed just one and it has repeats."""
    earlier = draft.inherited
    if draft.form != "pronoun" or earlier is None or len(earlier.outputs) != 1 or not draft.is_thing:
        return None
    column = scope.column(earlier.outputs[0])
    return column.field if column is not None and (draft.distinct or not column.unique) else None
