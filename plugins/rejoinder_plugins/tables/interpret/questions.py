"""Question words with no noun: who, what, where, when, why, "how old" and "how much"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder import today
from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, Thing, identified, members, walk
from rejoinder.selections import Derived, Field, Selection, Summary
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.general_words import RELATED, SCALES
from rejoinder_plugins.tables.interpret import alternatives, durations, frames, pronouns, summaries
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import content_case, is_name, without
from rejoinder_plugins.tables.interpret.scales import measure_options
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Options, Scope
from rejoinder_plugins.tables.query.parts import TODAY, fields_in
from rejoinder_plugins.tables.words.computed import age_in
from rejoinder_plugins.tables.words.contents import holds

STRANDED = ("on", "to", "from", "with")
DWELLING_VERBS = ("live", "reside", "be", "exist", "have")
EXPLAINING_WORDS = {"reason": ("reason", "cause", "note"), "manner": ("method", "mode", "result")}


def describe_question(scope: Scope, thing: Thing) -> Draft:
    if (event := _event_of(thing)) is not None and event.concept == "exist" and len(event.cases) == 1:
        raise Misfit
    if (target := identified(thing)) is not thing:
        return scope.describe(target)
    subject = (
        event.filler("subject")
        if event is not None and event.concept == "be" and len(event.cases) == 2
        else None
    )
    if thing.concept in ("place", "time") and subject is not None and not is_name(subject):
        columns = [scope.column(field) for field in scope.clues.fields_of(subject)]
        is_one = bool(columns) and all(
            c is not None
            and (c.is_time if thing.concept == "time" else c.kind == "text" and not c.is_a("person"))
            for c in columns
        )
        if is_one and scope.choose(
            [(True, [(f"question: {thing.concept} is its subject", -0.1)]), (False, [])]
        ):
            return scope.describe(subject)
    if thing.concept == "degree" and subject is not None and _is_a_measurement(scope, subject):
        scope.weigh("question: how much, of a column", -0.3)
        return scope.describe(subject)
    if (
        thing.concept == "degree"
        and event is not None
        and (typical := _without_average(event.filler("subject")))
    ):
        # "How old is the average pupil?" asks for the average age of pupils.
        cases = tuple(replace(c, filler=typical) if c.role == "subject" else c for c in event.cases)
        plain = replace(thing, modifiers=(thing.modifiers[0], replace(event, cases=cases)))
        summaries.summarise(scope, averaged := describe_question(scope, plain), "average")
        return averaged
    content = content_case(thing) or _numbers_offered(thing)
    if content is not None and content.role in ("of", "among"):
        draft, rest = alternatives.offered(scope, content.filler), without(thing, content)
    else:
        draft = _draft_of(scope.choose(_options(scope, thing)))
        scope.guessed_its_things |= thing.concept == "thing" and draft.is_thing and not draft.inherited
        rest = list(thing.modifiers[thing.concept == "degree" :])
    scope.apply_all(draft, rest)
    return draft


def _without_average(subject: Meaning | None) -> Thing | None:
    if not isinstance(subject, Thing):
        return None
    rest = tuple(m for m in subject.modifiers if not (isinstance(m, Quality) and m.concept == "average"))
    return replace(subject, modifiers=rest) if rest != subject.modifiers else None


def _is_a_measurement(scope: Scope, subject: Meaning) -> bool:
    """ "How long is the diagonal?" asks for the diagonal."""
    columns = [scope.column(field) for field in scope.clues.fields_of(subject)]
    is_a_noun = bool(columns) and not is_name(subject)
    return is_a_noun and all(c is not None and c.is_measure and not (c.is_year or c.is_rank) for c in columns)


def _draft_of(chosen: Selection | Field | Derived | Summary) -> Draft:
    if isinstance(chosen, Selection | Field):
        return pronouns.draft_for(chosen)
    draft = Draft.of(Field(fields_in(chosen)[0].table))
    draft.value = chosen
    return draft


def _numbers_offered(thing: Thing) -> Case | None:
    first = thing.modifiers[0] if thing.modifiers else None
    return first if isinstance(first, Case) and isinstance(first.filler, Group) else None


def _event_of(thing: Thing) -> Event | None:
    return next((part for m in thing.modifiers for part in members(m) if isinstance(part, Event)), None)


def _owners(scope: Scope, event: Event | None) -> set[str]:
    """The tables of what a question is asked about."""
    if event is None:
        return {scope.context.last.subject.table} if scope.context.last else set()
    return next(filter(None, (scope.clues.tables_of(case.filler) for case in event.cases)), set())


def _options(scope: Scope, thing: Thing) -> Options:
    event, last, concept = _event_of(thing), scope.context.last, thing.concept
    hints = scope.catalog.lexicon.hinted(event.concept) if event else _like_the_last(scope, last)
    if event is not None:
        hints = hints.union(
            *(
                scope.catalog.lexicon.hinted(c.role)
                for c in event.cases
                if c.filler == GAP and c.role in RELATED and c.role != "place"
            )
        )
    owners = _owners(scope, event)
    if event is None and last is None:
        raise Misfit
    if concept == "degree":
        scales = _degree_options(scope, thing, owners, hints) or _age_options(scope, thing, owners)
        scales = scales or durations.options(scope, thing, owners)
        if not scales:
            raise Misfit(reason=f'No column says "{thing.word.lower()}".')
        return scales
    if event and (framed := _framed_options(scope, event)):
        return framed
    options: Options = _scored_in(scope, event) if concept == "thing" else []
    is_stranded = event is not None and any(c.filler == GAP and c.role in STRANDED for c in event.cases)
    parts = list(walk(event)) if event else []
    models = [part.filler for part in parts if isinstance(part, Case) and part.role == "as"]
    said = {
        field
        for part in parts
        if getattr(part, "concept", "") != "name" and part not in models
        for field in scope.clues.fields_of(part)
    }
    for column in scope.schema.columns():
        if evidence := _column_evidence(column, concept, hints):
            evidence += [("question: a column that it names", -1.5)] * (column.field in said)
            evidence += [("question: a number, after a preposition", -1.5)] * (
                is_stranded and column.is_measure and not column.is_year
            )
            is_acted_on = concept == "thing" and event is not None and event.filler("object") == GAP
            evidence += [("question: a date, for what was acted on", -2.5)] * (is_acted_on and column.is_time)
            tables = {field.table for field in hints if not field.column}
            is_elsewhere = bool(tables) and column.field not in hints and column.field.table not in tables
            evidence += [("question: by whom, apart from the verb's table", -1.0)] * (
                concept == "person" and is_elsewhere
            )
            is_the_doer = event is not None and event.filler("subject") == GAP and column.field in hints
            evidence += [("question: by whom, unasked", -1.2)] * (
                column.words[-1] == "by" and not is_the_doer
            )
            own = scope.schema.tables[column.field.table]
            is_another = own.is_a("person") and column.field.column not in own.naming
            evidence += [("question: by whom, though the rows are people", -0.8)] * (
                concept == "person" and is_another and column.field not in hints and event is not None
            )
            evidence += [("question: the previous column", 0.2)] * (
                concept == "person" and last is not None and column.field in last.outputs
            )
            options.append(
                (column.field, evidence + scope.placement("asked", column.field.table, None, owners))
            )
    for table in scope.schema.tables.values():
        apt = table.is_a(concept) if concept in ("person", "place") else concept == "thing"
        if apt or concept == "person":
            named = any(f.table == table.name and (not f.column or f.column in table.naming) for f in said)
            prior = (-0.2 if concept != "thing" else -0.8) if apt else -1.2
            evidence = [(f"question: {concept} is a table, {apt}, {named}", prior - 1.2 * named)]
            many = concept == "place" and any(scope.joins.is_to_many(owner, table.name) for owner in owners)
            evidence += [("question: one of many places", -1.0)] * many
            evidence += [("question: table suits the verb", 0.4)] * (Field(table.name) in hints)
            takes_part = any(not f.column and scope.joins.distance(table.name, f.table) == 1 for f in hints)
            evidence += [("question: table takes part in the verb", 0.6)] * takes_part
            is_a_person = concept == "thing" and table.is_a("person") and thing.word.lower() == "what"
            evidence += [("question: what, for a person", -0.5)] * is_a_person
            options.append((Field(table.name), evidence + scope.placement("table", table.name, None)))
    is_subject = event is None or any(
        case.filler == GAP and case.role in ("subject", "object")[: 1 + event.passive] for case in event.cases
    )
    if concept in ("thing", "person") and is_subject:
        word = thing.word.lower()
        for earlier, evidence in scope.antecedent_options(thing, None)[:1]:
            evidence += [(f"question: {word} of the previous set", 0.0 if word == "which" else -0.5)]
            evidence += scope.worded("the previous set")
            evidence += [("pair: compared", 0.7)] * scope.clues.compares_two
            is_one = any(m.referent == earlier and not m.plural for m in scope.context.antecedents)
            is_named = any(pins_a_row(scope, c) for c in earlier.conditions)
            evidence += [("question: a choice from one", -1.5)] * (is_one and is_named and event is not None)
            options.append((earlier, evidence + scope.placement("table", earlier.subject.table, None)))
    return options


def _scored_in(scope: Scope, event: Event | None) -> Options:
    """What Kim got "in science" is the number in that column."""
    if event is None or event.filler("object") != GAP:
        return []
    things = [c.filler for c in event.cases if c.role in ("in", "on", "for") and isinstance(c.filler, Thing)]
    return [
        (field, [("question: in a column that it names", 0.2), *scope.placement("asked", field.table, None)])
        for thing in things
        if thing.form == "noun" and not (thing.modifiers or thing.count)
        for field in scope.clues.fields_of(thing)
        if (column := scope.column(field)) and column.is_measure and not column.is_year
    ]


def _like_the_last(scope: Scope, last: Selection | None) -> Hints:
    """After "where was he born", a bare "when" is still about birth."""
    if last is None:
        return NO_HINTS
    senses = [roles for senses in scope.catalog.definition.verbs.values() for roles in senses]
    gave_names = list(last.outputs) == scope.schema.naming(last.subject.table)
    joined_by = [link.source for link in last.links if gave_names]
    framed = [
        field
        for roles in senses
        if any(f in last.outputs or f in joined_by for f in roles.values())
        for field in roles.values()
    ]
    words = {word for value in last.outputs if (column := scope.column(value)) for word in column.words} - {
        "place",
        "date",
    }
    verbs = [verb for verb, related in RELATED.items() if words.intersection(related)]
    return frozenset(framed) or NO_HINTS.union(*map(scope.catalog.lexicon.hinted, (*words, *verbs)))


def _column_evidence(column: Column, concept: str, hints: Hints) -> Evidence:
    if concept == "person" and column.is_code and column.unique:
        return []
    hinted = column.field in hints
    if concept in EXPLAINING_WORDS:
        apt = any(word in column.words for word in EXPLAINING_WORDS[concept])
    else:
        apt = concept != "thing" and column.is_a(concept)
    if apt:
        vague = (concept == "time" and column.kind != "date") or (
            concept == "place" and "country" in column.words
        )
        return [
            (f"question: {concept} is a column, {hinted}", 0.2 if hinted else -0.5),
            *[("question: a vague column", -0.15)] * vague,
        ]
    if concept == "person" and column.is_a("place") and {"country", "nation"}.isdisjoint(column.words):
        # A country can answer "who won?", but no other place answers "who".
        return []
    if hinted and (concept == "thing" or not (column.is_measure or column.is_time)) and concept != "time":
        return [(f"question: {concept} by the verb alone", -0.5 if concept == "thing" else -0.9)]
    return []


def _framed_options(scope: Scope, event: Event) -> Options:
    return [
        (frames.kind_of(scope, field), frames.frame_evidence(scope, event, roles, None))
        for roles in scope.catalog.frames(event.concept)
        for case, field in frames.slots(event, roles)
        if case.filler == GAP and field is not None
    ]


def _degree_options(scope: Scope, thing: Thing, owners: set[str], hints: Hints) -> Options:
    quality = thing.modifiers[0]
    if not isinstance(quality, Quality):
        raise Misfit
    words = [word for word in SCALES.get(quality.concept, ()) if word.isalpha()]
    as_text = [
        (c.field, [("scale: written as text", -0.8), *scope.placement("asked", c.field.table, None, owners)])
        for c in scope.schema.columns()
        if c.kind == "text" and not c.is_a("place")
        if not set(words).isdisjoint(c.words) or ("time" in words and holds(c, "time"))
    ]
    return as_text + [
        (value, evidence)
        for table in sorted(owners) or scope.schema.tables
        for value, evidence in measure_options(scope, Draft.of(Field(table)), quality, hints)
        if (column := scope.column(value)) and not column.is_time
    ]


def _age_options(scope: Scope, thing: Thing, owners: set[str]) -> Options:
    """How old something is, where only the time of its beginning is known."""
    if getattr(thing.modifiers[0], "concept", "") != "old":
        return []
    births = [
        (age, [("scale: a date for an age", 0.0)])
        for t in sorted(owners)
        if (age := age_in(scope.schema.tables[t]))
    ]
    return births or [
        (_years_since(column), [*evidence, ("scale: a date for an age", -0.3)])
        for rank, evidence in scope.catalog.lexicon.scales("old")
        if (column := scope.column(rank.value)) and column.is_time and column.field.table in owners
    ]


def _years_since(column: Column) -> Derived:
    if column.kind == "date":
        return Derived("years", (column.field, TODAY))
    return Derived("-", (today().year, column.field))


def asked_amount(scope: Scope, thing: Thing) -> Draft | None:
    """For "how much did it cost", the column that the verb points to."""
    event = _event_of(thing)
    hints = scope.catalog.lexicon.hinted(event.concept if event else "")
    if thing.concept in ("person", "people") and (event is None or event.concept in DWELLING_VERBS):
        hints |= scope.catalog.lexicon.hinted("population")
    if thing.determiner == "how much":
        hints = hints or scope.catalog.lexicon.hinted("cost")
    options: Options = [
        (
            column.field,
            scope.placement("asked", column.field.table, None, _owners(scope, event))
            + [("measure: the takings, by a verb", 0.3)] * column.is_takings,
        )
        for column in scope.schema.columns()
        if column.field in hints and column.is_measure and not column.is_year
    ]
    options += _scored_in(scope, event) if thing.form == "omitted" else []
    counts = [(f"question: {thing.determiner} counts", -0.3 if thing.determiner == "how many" else -1.5)]
    if not options or (chosen := scope.choose([*options, (None, counts)])) is None:
        return None
    draft = Draft.of(chosen)
    draft.amount = True
    scope.apply_all(draft, thing.modifiers)
    if any(chosen in fields_in(condition) for condition in draft.conditions):
        # "How many scored over 30?" counts the rows, and does not add up their scores.
        scope.weigh("question: an amount that it also tests", -2.0)
    return draft
