"""Noun phrases: a head, what is worked out from it, and its modifiers."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from rejoinder.meanings import Case, Event, Group, Meaning, Quality, Quantity, Thing, members
from rejoinder.selections import Field
from rejoinder_plugins.english.inflection import degrees
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import alternatives, function_nouns, heads, lists, pronouns, questions
from rejoinder_plugins.tables.interpret.draft import Draft, Head
from rejoinder_plugins.tables.interpret.forms import (
    WHEN,
    content_case,
    is_name,
    says_two,
    whole_number,
    without,
)
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Options, Scope
from rejoinder_plugins.tables.words import thesaurus
from rejoinder_plugins.tables.words.everyday import is_an_attribute
from rejoinder_plugins.tables.words.terms import Term
from rejoinder_plugins.tables.words.topics import TOPIC

AKIN = 1.7
SURE = -0.3
PERIODS = ("year", "quarter", "month", "week")


def describe(
    scope: Scope,
    meaning: Meaning,
    near: Field | None = None,
    role: str = "",
    hints: Hints = NO_HINTS,
    owners: Collection[str] = (),
) -> Draft:
    """The draft of a noun phrase that modifies `near` in the given role."""
    if isinstance(meaning, Group):
        return lists.as_one(scope, meaning, near, role, hints)
    if not isinstance(meaning, Thing):
        raise Misfit
    if meaning.form == "question":
        return questions.describe_question(scope, meaning)
    if _is_relative_to_today(meaning) and near is not None:
        # Another reading takes it as dates.
        raise Misfit
    grade = getattr(meaning.modifiers[0], "word", "").lower() if meaning.modifiers else ""
    if grade in ("least", "most") and not meaning.determiner and (meaning.count or role == "at"):
        scope.weigh("superlative: only a name, after at", -2.0)
    draft, rest = _head(scope, meaning, near, role, hints, owners)
    draft.plural = meaning.plural or (draft.plural and meaning.form != "noun")
    draft.indefinite = meaning.determiner in ("a", "some")
    is_recalled = bool(
        scope.pair_options(meaning)
        or (meaning.count and near is None and scope.clues.compares_two and scope.context.last)
    )
    bare_pair = says_two(meaning) and not meaning.modifiers and is_recalled
    if (meaning.determiner == "this" or bare_pair) and draft.inherited is None and draft.form != "name":
        pronouns.point_back(scope, draft, meaning)
    elif (
        meaning.determiner == "the"
        and near is not None
        and draft.form == "noun"
        and not (meaning.plural or meaning.modifiers)
    ):
        pronouns.recognise(scope, draft)
    if meaning.determiner in ("each", "no"):
        draft.quantifier = meaning.determiner
    recalled = meaning.determiner == "this" or (meaning.determiner == "the" and not meaning.modifiers)
    if not (draft.inherited and recalled and isinstance(meaning.count, Quantity)):
        draft.count = meaning.count or draft.count
    if meaning.determiner == "which":
        rest = alternatives.as_choices(rest)
    scope.apply_all(draft, rest, hints if meaning.form == "omitted" else NO_HINTS)
    if isinstance(draft.count, Quantity) and draft.best is not None and draft.limit is None:
        draft.limit, draft.count = whole_number(draft.count), None
    return draft


def _is_relative_to_today(thing: Thing) -> bool:
    words = [getattr(modifier, "word", "").lower() for modifier in thing.modifiers]
    return (
        thing.concept in PERIODS
        and bool({"last", "next", "past"}.intersection(words))
        and (not thing.determiner or thing.count is not None)
    )


def _head(
    scope: Scope, thing: Thing, near: Field | None, role: str, hints: Hints, owners: Collection[str]
) -> Head:
    if thing.value == TOPIC and " " not in thing.concept and _follows_a_name(scope, thing):
        noun = replace(thing, form="noun", value=None)
        return _unknown(scope, noun, near, role, hints)
    if is_name(thing):
        return heads.named(scope, thing, near, role, hints), list(thing.modifiers)
    if thing.form == "pronoun":
        return pronouns.pronoun(scope, thing, near, role), list(thing.modifiers)
    content = content_case(thing)
    if thing.form == "omitted":
        if thing.word.lower() == "everything" or thing.concept == "thing" and thing.determiner == "all":
            return _hollow(scope, thing, content, near, role, hints)
        if (
            content is not None
            and content.role in ("of", "among")
            and (
                thing.word == "count"
                or not is_name(content.filler)
                or getattr(content.filler, "plural", False)
            )
        ):
            return describe(scope, content.filler, near, role, hints), without(thing, content)
        return pronouns.omitted(scope, thing, near), list(thing.modifiers)
    for event in (m for m in thing.modifiers if isinstance(m, Event) and thing.determiner == "which"):
        framed = (field for roles in scope.catalog.frames(event.concept) for field in roles.values())
        hints = hints | {
            field for field in (*scope.catalog.lexicon.hinted(event.concept), *framed) if field.column
        }
    for event in (m for m in thing.modifiers if isinstance(m, Event) and thing.concept in WHEN):
        hints = hints | scope.catalog.lexicon.hinted(event.concept)
    if thing.word.lower() == "times" and role == "counted":
        return Draft.of(scope.choose(_occasions(scope, thing, near))), list(thing.modifiers)
    options = heads.term_options(scope, thing, near, scope.clues.owners(thing) or owners, hints)
    options += _general_options(scope, thing, content, role)
    if thing.form == "unit" and not options:
        options = _unit_options(scope, thing, near)
    if not options:
        return _unknown(scope, thing, near, role, hints)
    chosen = scope.choose(options)
    if isinstance(chosen, Term):
        return heads.from_term(scope, chosen), [*thing.modifiers, *_own_superlative(scope, thing, chosen)]
    if chosen == "function":
        return function_nouns.function_of(scope, thing, content, near, hints)
    if chosen == "filter":
        return pronouns.omitted(scope, thing, near), [Quality(thing.concept, thing.word), *thing.modifiers]
    return _hollow(scope, thing, content, near, role, hints)


def _unit_options(scope: Scope, unit: Thing, near: Field | None) -> Options:
    """ "How many feet" and "in miles" are about a column that is measured in them."""
    measured = (c for c in scope.schema.columns() if c.is_measure and unit.concept in (c.unit, *c.words))
    return [
        (Term(c.field, []), [(f"unit: of a column, {c.field == near}", -0.2 if c.field == near else -0.8)])
        for c in measured
        if unit.concept not in PERIODS and (near is None or not near.column or c.field == near)
    ]


def _follows_a_name(scope: Scope, thing: Thing) -> bool:
    before = [m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "compound"]
    return any(isinstance(name, Thing) and scope.clues.namings(name) for name in before)


def _occasions(scope: Scope, times: Thing, near: Field | None) -> Options:
    """The tables whose rows may be "the times" that something happened."""
    return [
        (table, evidence + [("times: in the verb's table", 0.6)] * (table in scope.clues.hints))
        for table, evidence in pronouns.row_options(scope, near)
    ]


def _own_superlative(scope: Scope, thing: Thing, term: Term) -> list[Quality]:
    """Of many rows with a column "highest point", "the highest point" is still only one."""
    column, first = scope.column(term.field), thing.word.lower().split()[:1]
    if (
        column is None
        or thing.plural
        or not first
        or not first[0].endswith("est")
        or first[0] not in column.words
    ):
        return []
    scales = [
        lemma
        for lemma, _ in degrees(first[0])
        if scope.catalog.lexicon.scales(lemma) or (column.is_ordered and lemma in general.SCALES)
    ]
    if not scales or any(
        is_name(m.filler) or getattr(m.filler, "determiner", "") in ("each", "all")
        for m in thing.modifiers
        if isinstance(m, Case)
    ):
        return []
    options = [
        ([Quality(scales[0], first[0], "most")], [("superlative: in a column's name", 0.0)]),
        ([], [("superlative: only a name", -1.5)]),
    ]
    chosen: list[Quality] = scope.choose(options)
    return chosen


def _unknown(scope: Scope, thing: Thing, near: Field | None, role: str, hints: Hints) -> Head:
    """A noun that the data lacks may only classify the word beside it: "the Elm Street branch"."""
    if is_an_attribute(thing.word):
        raise Misfit(thing.word)
    cases = [m for m in thing.modifiers if isinstance(m, Case) and m.role in ("compound", "named", "of")]
    for case in cases:
        beside = members(case.filler)[0]
        if isinstance(beside, Thing) and beside.word.lower() in (*general.ENDS_OF_A_SERIES, "total"):
            # "Last" names a column in "last, first name", but picks a row in "the last invoice".
            continue
        fields, named = scope.clues.fields_of(beside), is_name(beside)
        classifies = (named and (near is not None or role == "subject")) or (
            case.role in ("compound", "named") and all(f.column for f in fields) and not named
        )
        classifies = classifies and (named or _is_a_kind_of(thing, beside))
        if fields and classifies and thing.form == "noun" and not any(c.isupper() for c in thing.word):
            evidence = [(f"unknown noun: classifies, {case.role}, {named}", 0.0 if named else -0.5)]
            if scope.catalog.is_anonymous and not scope.choose([(True, evidence), (False, [])]):
                break
            scope.weigh("unknown noun: passed over", -0.2)
            scope.notes.append(f'I passed over "{thing.word}".')
            return describe(scope, case.filler, near, role, hints), without(thing, case)
    return heads.unknown_noun(scope, thing, near), list(thing.modifiers)


def _is_a_kind_of(thing: Thing, beside: Meaning) -> bool:
    """A studio is a company, so "studio company" says no more. But a region is no manager."""
    own = general.singular(str(getattr(beside, "concept", "")).rpartition(" ")[2])
    return thing.concept in general.CLASSIFIERS or thesaurus.distance(own, thing.concept) < AKIN


def _general_options(scope: Scope, thing: Thing, content: Case | None, role: str) -> Options:
    word = thing.concept
    options: Options = []
    filler = members(content.filler)[0] if content is not None else None
    fields = scope.clues.fields_of(filler)
    of_things = any(not field.column for field in fields)
    of = "nothing" if content is None else "things" if of_things else "a column" if fields else "other"
    if word in general.FUNCTIONS:
        counts = general.FUNCTIONS[word] == "count"
        counted = isinstance(filler, Thing) and filler.plural and content is not None and content.role == "of"
        prior = (
            -0.8 - 1.0 * thing.plural
            if content is None
            else 0.1
            if counted or not (counts or of_things)
            else -0.6
        )
        compound = content is not None and content.role == "compound"
        options.append(
            (
                "function",
                [
                    (f"function: {word} of {of}, {counted}", prior),
                    (
                        f"function: {counts}, {compound}, {thing.plural}",
                        -0.8 * (compound and word == "number"),
                    ),
                ],
            )
        )
        if thing.plural and compound and word == "number":
            options[-1][1].append(("function: numbers, as in phone numbers", -1.0))
        if thing.plural and of == "a column" and general.FUNCTIONS[word] in ("count", "sum"):
            options[-1][1].append(("function: several, of a column", -0.8))
    if word == "total" and content is None and not (thing.determiner or thing.modifiers) and role == "in":
        return []
    if word in general.WHOLE:
        options.append(("hollow", [(f"whole: {word} of {of}", -0.2)]))
    elif word in general.HOLLOW:
        telling = word in ("name", "type", "status", "amount", "order", "total", "size", "level", "count")
        telling |= word == "value" and scope.act.mood == "amend"
        prior = -0.1 if word == "list" else -0.4 if of == "a column" else -2.5 if telling else -1.0
        options.append(("hollow", [(f"hollow: {word} of {of}", prior)]))
        if word == "name" and content is not None and _is_a_column_of_names(scope, content):
            options[-1][1].append(("owner: a reference in words, which is its own name", 1.5))
    if word in scope.catalog.lexicon.filters:
        options.append(("filter", [("defined", 0.2)]))
    if word in ("number", "amount", "count", "total") and thing.plural and of != "things":
        options.append(("hollow", [(f"hollow: numbers of {of}", -0.2)]))
    if word == "person" and not scope.clues.terms(thing):
        options.append(("hollow", [("hollow: person", -1.0)]))
    return options


def _is_a_column_of_names(scope: Scope, content: Case) -> bool:
    """In a table of dams, "the name of the river" is the river, though the dams have a column "name"."""
    owner = content.filler
    if len(scope.schema.tables) > 1 or content.role != "of" or not isinstance(owner, Thing) or is_name(owner):
        return False
    is_picked = any(getattr(modifier, "role", "") in ("named", "compound") for modifier in owner.modifiers)
    columns = [scope.column(term.field) for term in scope.clues.terms(owner) if term.score > SURE]
    return bool(columns) and not is_picked and all(c is not None and c.kind == "text" for c in columns)


def _holding_column(scope: Scope, thing: Thing) -> tuple[Meaning, Meaning] | None:
    """For "the values that are in the price column", the clause and the column."""
    for event in thing.modifiers:
        if isinstance(event, Event) and event.concept in ("be", "list", "show") and len(event.cases) == 2:
            case = event.cases[1]
            fields = scope.clues.fields_of(case.filler)
            is_bare = (
                isinstance(case.filler, Thing) and not case.filler.modifiers and not is_name(case.filler)
            )
            if case.role in ("in", "under") and is_bare and fields and all(field.column for field in fields):
                return event, case.filler
    return None


def _hollow(
    scope: Scope, thing: Thing, content: Case | None, near: Field | None, role: str, hints: Hints
) -> Head:
    """A word such as "list" or "information" stands for what it is of."""
    if content is None and (holder := _holding_column(scope, thing)) is not None:
        return describe(scope, holder[1], near, role, hints), without(thing, holder[0])
    earlier = scope.context.last
    if (
        content is None
        and near is not None
        and thing.determiner == "this"
        and earlier
        and len(earlier.outputs) == 1
    ):
        # "This value" is whatever the last answer gave.
        shown = scope.column(earlier.outputs[0])
        if shown is not None and thing.concept in ("value", "amount", "result", "figure", "total"):
            return Draft.of(shown.field), list(thing.modifiers)
    if content is not None:
        draft = describe(scope, content.filler, near, role, hints)
    elif near is not None and thing.determiner != "this" and not scope.context.last:
        draft = Draft.of(Field(near.table), "inner" if not thing.modifiers and not thing.count else "noun")
    else:
        draft = pronouns.omitted(scope, thing, near)
    if thing.concept == "name" and draft.is_thing:
        draft.shows = "label"
    elif (
        thing.concept in ("information", "info", "detail")
        or thing.form == "omitted"
        or (thing.concept in general.WHOLE and content is not None)
    ):
        draft.shows = "all" if draft.is_thing or content is None else draft.shows
    return draft, without(thing, content)
