"""Clauses: "be", "have", and any other verb between things that are known."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    GAP,
    Case,
    Comparison,
    Event,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
    members,
    walk,
)
from rejoinder.selections import Field, Test
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import VERBS
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import LASTING_VERBS
from rejoinder_plugins.tables.interpret import connectives, contests, frames, neighbours, qualities, states
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.durations import span_in
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope
from rejoinder_plugins.tables.words.vocabulary import COMPARING_VERBS, TEXT_VERBS

LACKING_VERBS = ("lack", "miss")


def apply(scope: Scope, draft: Draft, event: Event, hints: Hints) -> None:
    verb = event.concept
    first = event.cases[0] if event.cases else None
    if (
        first is not None
        and first.role in ("subject", "object")
        and _is_described(scope, event, first.filler)
    ):
        # "whose age is over 30" and "that a book is in" are about their subjects.
        rest = replace(
            event, cases=(replace(first, filler=GAP), *(c for c in event.cases[1:] if c.filler != GAP))
        )
        scope.attach(draft, _modified(first.filler, rest), "subject", hints)
    elif scope.catalog.frames(verb):
        frames.apply(scope, draft, event)
    elif verb in ("be", "exist") or (verb in LASTING_VERBS and _is_about_a_span(scope, draft)):
        scope.apply_all(draft, event.cases, hints)
    elif (comparison := _comparison(scope, event)) is not None:
        scope.apply_all(draft, [comparison, *(c for c in event.cases if c.role != "object")], hints)
    elif verb in neighbours.VERBS and _beside(scope, draft, event, hints):
        scope.apply_all(draft, [c for c in event.cases if c.role not in ("subject", "object")], hints)
    elif verb in LACKING_VERBS and event.filler("object") not in (None, GAP):
        scope.restrict(draft, replace(event, concept="have", negated=True), hints)
    elif verb == "have":
        cases = [replace(case, role="have") if case.role == "object" else case for case in event.cases]
        scope.apply_all(draft, cases, hints)
    else:
        _any_verb(scope, draft, event, hints)


def _is_about_a_span(scope: Scope, draft: Draft) -> bool:
    says_long = any(getattr(part, "concept", "") in ("long", "short") for part in walk(scope.act))
    return says_long and span_in(scope.schema.tables[draft.table]) is not None


def _beside(scope: Scope, draft: Draft, event: Event, hints: Hints) -> bool:
    """Whoever follows Kim is after Kim, and whoever Kim follows is before."""
    side, subject, other = neighbours.VERBS[event.concept], event.filler("subject"), event.filler("object")
    if other == GAP:
        side, other = "before" if side == "after" else "after", subject
    return other is not None and neighbours.match(scope, draft, neighbours.JUST + side, other, hints)


def _is_described(scope: Scope, event: Event, subject: Meaning) -> bool:
    if isinstance(subject, Group):
        return any(_is_described(scope, event, member) for member in subject.members)
    if not isinstance(subject, Thing) or subject.form == "gap":
        return False
    is_whose = any(isinstance(m, Case) and m.filler == GAP for m in subject.modifiers)
    says_more = any(case.filler != GAP for case in event.cases[1:])
    is_column = subject.form == "noun" and all(field.column for field in scope.clues.fields_of(subject))
    compares = event.concept in TEXT_VERBS or event.concept in COMPARING_VERBS
    return says_more and (is_whose or event.concept == "be" or (compares and is_column))


def _modified(subject: Meaning, event: Event) -> Meaning:
    if isinstance(subject, Group):
        return replace(subject, members=tuple(_modified(member, event) for member in subject.members))
    return subject.modified(event) if isinstance(subject, Thing) else subject


def _comparison(scope: Scope, event: Event) -> Comparison | None:
    standard = event.filler("object")
    if standard is None or standard == GAP:
        return None
    if event.concept in COMPARING_VERBS:
        return Comparison(COMPARING_VERBS[event.concept], standard)
    first = members(standard)[0]
    if event.concept in TEXT_VERBS and (is_name(first) or isinstance(first, Quantity)):
        whole = isinstance(first, Thing) and any(n.score > -0.2 for n in scope.clues.namings(first))
        options = [
            (True, [(f"text verb: matches text, {whole}", -0.5 * whole)]),
            (False, [("text verb: relates", -0.3)]),
        ]
        if event.concept == "end in" and isinstance(first, Quantity) and first.number > 1000:
            raise Misfit
        may_relate = TEXT_VERBS[event.concept] == "contains" or (
            whole and getattr(first, "form", "") == "name"
        )
        if not may_relate or scope.choose(options):
            return Comparison(TEXT_VERBS[event.concept], standard)
    return None


def _places_an_order(scope: Scope, event: Event) -> bool:
    """Every order was placed by someone and at some time, whatever its status is now."""
    has_orders = any("order" in (*table.words, table.row_noun) for table in scope.schema.tables.values())
    return event.concept == "place" and has_orders and any(case.role != "object" for case in event.cases)


def _any_verb(scope: Scope, draft: Draft, event: Event, outer: Hints) -> None:
    verb = event.concept
    hints = scope.catalog.lexicon.hinted(verb)
    cases = [case for case in event.cases if case.filler != GAP]
    # "Hours spent" and "points earned" are just the hours and the points.
    amount = scope.column(draft.subject)
    glosses = amount is not None and amount.is_measure and event.passive and verb not in general.OUTCOME_VERBS
    is_light = verb in general.LIGHT_VERBS or glosses or _places_an_order(scope, event)
    if glosses and not hints and verb not in general.LIGHT_VERBS:
        scope.loose_verbs.append(event.word)
    prize = event.filler("object")
    names_a_prize = prize is not None and (
        not isinstance(prize, Thing)
        or prize.form == "gap"
        or any(map(scope.clues.fields_of, walk(prize)))
        or bool(prize.count)
    )
    if general.opposite(verb) and not hints:
        denial = Quality(verb if verb in general.OPPOSITES else fold(event.word))
        if not states.apply_opposite(scope, draft, denial, outer):
            qualities.pass_over(scope, event.word, "verb")
    elif (
        qualities.flag(scope, draft, verb)
        or (not hints and contests.outcome(scope, draft, verb, names_a_prize))
        or (not hints or event.filler("degree") == GAP)
        and not is_light
        and states.apply(scope, draft, event)
    ):
        pass
    elif any(map(_says_something, cases)):
        options = _table_options(scope, draft, hints, 0.3)
        if options and (table := scope.choose([*options, (None, [])])):
            draft.join(table)
        if options and not is_light:
            scope.verbs_said.append(hints)
        if hints and verb in general.OUTCOME_VERBS and event.filler("subject") == GAP:
            scope.outcomes_said[event.word] = hints
        if not hints and not is_light:
            scope.weigh("verb: unknown", -0.3)
            idle = all(
                c.filler == GAP
                or scope.clues.tables_of(c.filler) == {draft.table}
                and _is_bare_noun(scope, c.filler)
                for c in cases
            )
            # An unknown plural noun can be parsed as a verb, which then has only a subject.
            idle |= verb not in VERBS and event.word.endswith("s") and all(c.role == "subject" for c in cases)
            (
                scope.unplaced
                if idle or (verb in general.OUTCOME_VERBS and _is_only_about_the_gap(event))
                else scope.loose_verbs
            ).append(event.word)
    elif draft.subject not in hints and not any(
        case.role in ("place", "time", "degree") for case in event.cases
    ):
        _sole_predicate(scope, draft, event, hints, is_light or Field(draft.table) in hints)
    scope.apply_all(draft, cases, hints | outer)
    if not is_light and _is_its_own_object(scope, draft, event):
        scope.unplaced.append(event.word)


def _is_its_own_object(scope: Scope, draft: Draft, event: Event) -> bool:
    """Kim's own row does not tell who met Kim."""
    other = event.filler("object")
    if event.filler("subject") != GAP or event.passive or other is None or not is_name(other):
        return False
    if not draft.is_thing or len(draft.tables) > 1 or not isinstance(other, Thing):
        return False
    naming = scope.schema.naming(draft.table)
    return any(n.field in naming and n.test in draft.conditions for n in scope.clues.namings(other))


def _says_something(case: Case) -> bool:
    if case.role == "manner":
        return bool(getattr(case.filler, "degree", ""))
    return getattr(case.filler, "concept", "") != "speaker"


def _is_only_about_the_gap(event: Event) -> bool:
    return all(case.filler == GAP for case in event.cases if case.role in ("subject", "object"))


def _is_bare_noun(scope: Scope, meaning: Meaning) -> bool:
    fields = scope.clues.fields_of(meaning)
    return (
        isinstance(meaning, Thing)
        and not (meaning.modifiers or meaning.count)
        and any(not f.column for f in fields)
    )


def _table_options(scope: Scope, draft: Draft, hints: Hints, prior: float) -> Options:
    tables = sorted({field.table for field in hints if not field.column} - {draft.table})
    return [
        (table, [(f"verb: names a table, {prior}", prior), *scope.placement("table", table, draft.subject)])
        for table in tables
        if scope.joins.distance(draft.table, table) <= 2
    ]


def _sole_predicate(scope: Scope, draft: Draft, event: Event, hints: Hints, is_idle: bool) -> None:
    """A verb with nothing after it must itself be in the data, as in "orders that were shipped"."""
    if event.concept == "include" and event.progressive:
        # "Including" always has an object, so this parse has lost it.
        raise Misfit
    options = _table_options(scope, draft, hints, 0.0)
    for column in scope.columns_near(draft.subject, 1):
        if column.field in hints:
            evidence = [(f"verb: a column has a value, {column.has_gaps}", -0.5 if column.has_gaps else -1.0)]
            is_a_tally = column.is_measure and column.low == 0 and not column.has_gaps
            test = Test(column.field, ">", 0) if is_a_tally else Test(column.field, "missing", negated=True)
            options.append((test, evidence + scope.placement("column", column.field.table, draft.subject)))
    options += [
        (n.test, [*n.evidence, ("verb: a value", -0.2)]) for n in scope.catalog.names.find(fold(event.word))
    ]
    options.append((None, [("verb: idle", -0.6)] if is_idle else [("verb: no use", -1.5)]))
    chosen = scope.choose(options)
    if isinstance(chosen, str):
        draft.join(chosen)
    elif chosen is not None:
        draft.conditions.append(chosen)
    elif not is_idle:
        qualities.pass_over(scope, event.word, "verb")


def relate_to_anything(scope: Scope, draft: Draft, hints: Hints, negated: bool) -> None:
    """To have ordered something, or nothing, is only to have a row in the verb's table, or none."""
    table = scope.choose(_table_options(scope, draft, hints, 0.0))
    if negated:
        connectives.negate(scope, draft, lambda part: part.join(table))
    else:
        draft.join(table)
