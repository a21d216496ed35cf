"""Decides whether a sentence with no pronoun goes on from the last set."""

from __future__ import annotations

from rejoinder.meanings import (
    Thing,
    walk,
)
from rejoinder.selections import Selection
from rejoinder_plugins.tables.followups.cues import SWAPPING, manner
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import COUNTING, is_literal
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate, negation


def carry_unasked(scope: Scope, parts: list[Draft], first: Thing, asking: str) -> None:
    """With no pronoun, a sentence may still be about the last set: "What are the names?"."""
    last, how, same_line = scope.context.last, manner(scope), scope.context.same_line
    if how == "only" and asking in ("which", "who") and any(map(is_literal, walk(scope.act))):
        # "Which team won only one?" narrows nothing.
        how = "sentence"
    if (
        last is not None
        and how in SWAPPING
        and any(part.nouns for part in parts)
        and any(map(is_aggregate, last.outputs))
    ):
        # "Now the orders" asks the same of other things.
        same_things = parts[0].table == last.subject.table
        afresh = [
            (
                f"carried: only what is asked, {how}, {same_things}",
                -0.4 if same_things and last.conditions else 0.3,
            )
        ]
        if not last.groups and scope.choose([(True, afresh), (False, [])]):
            parts[-1].inherited = Selection(parts[0].subject, last.outputs)
            return
    if (
        last is None
        or "overall" in scope.act.cues
        or scope.joins.distance(parts[0].table, last.subject.table) > 2
    ):
        return
    if not (last.conditions or last.best or last.limit or last.links or last.order or how != "sentence"):
        return
    restricted = any(part.conditions or part.is_closed for part in parts)
    universal = any(
        thing.determiner in ("all", "each") for thing in scope.clues.things if thing.form == "noun"
    )
    names_things = any(part.nouns for part in parts)
    determiner = first.determiner if first.determiner in ("the", "which", *COUNTING) else "other"
    named = [c for c in last.conditions if pins_a_row(scope, c)]
    # After Kim's age, "who is also 40?" is about the others.
    wants_another = how == "also" and restricted and asking in ("which", "who") and not same_line
    if named and wants_another and scope.choose([(True, [("carried: also, another", 1.2)]), (False, [])]):
        parts[-1].conditions.append(negation(named))
        return
    if how == "sentence" and not same_line and names_things and (restricted or determiner in COUNTING):
        return
    prior = {"sentence": -0.8, "also": 1.0, "only": 0.5}.get(how, 0.3) + same_line
    prior -= (
        1.0 * universal
        + 0.8 * restricted * (how not in ("only", "also"))
        + 0.5 * names_things * (how != "also")
    )
    if how == "sentence" and determiner == "the" and not (restricted or names_things or universal):
        prior += 1.0
    summarised = any(is_aggregate(part.value) for part in parts)
    # "The artist" must be some one artist, so the last set has to say which.
    needs_one = (
        names_things
        and determiner == "the"
        and not (restricted or summarised or any(t.plural for t in scope.clues.things))
    )
    if (
        how in ("sentence", "fragment")
        and not same_line
        and (summarised or restricted)
        and (last.best or last.limit)
    ):
        return
    prior -= 1.0 * (how == "fragment" and summarised and (bool(last.groups) or restricted))
    if how == "about" and not (last.conditions or last.best or last.links):
        if names_things and not restricted:
            return
        prior = 0.3
    prior = max(prior, 1.0 - restricted) if same_line else prior
    evidence = [
        (f"carried: {how}, {restricted}, {names_things}", prior),
        (f"carried: {determiner}, {asking}, {summarised}", 0.0),
        (f"carried: {universal}, {same_line}", 0.0),
        (f"carried: after a summary, {any(map(is_aggregate, last.outputs))}, {summarised}, {how}", 0.0),
        *[("carried: to say which one", 1.6)] * needs_one,
        *[("pair: compared", 0.7)] * (scope.clues.compares_two and not restricted),
        (f"carried: same table, {parts[0].table == last.subject.table}, {last.best is not None}", 0.0),
    ]
    is_bare_question = first.form == "question" and not first.modifiers and scope.act.mood == "amend"
    if is_bare_question or scope.choose([(False, []), (True, evidence + scope.worded("carried"))]):
        parts[-1].inherited = last
        if how == "sentence" and not same_line and (last.conditions or last.best):
            scope.notes.append('I kept to the last set. Add "overall" to ask about everything.')
