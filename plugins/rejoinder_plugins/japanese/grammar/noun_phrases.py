"""Noun phrases, from left to right (Tsujii III-3-2). A modifier waits in the list until a noun takes it."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Group, Meaning, Thing, members, rewrite, walk
from rejoinder_plugins.japanese.grammar.cases import usual_marker
from rejoinder_plugins.japanese.grammar.notation import (
    CASE_PARTICLE,
    IT,
    NOMINAL,
    NOT_A_NOUN_PHRASE,
    UNRELATED_NOUNS,
    Nodes,
    is_describable,
    joined,
    premodified,
    rule,
)
from rejoinder_plugins.japanese.grammar.relations import ENTITIES, relations
from rejoinder_plugins.japanese.grammar.relative_clauses import described
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Branch, End, Fail, Next, Pop, Step

Meanings = tuple[Meaning, ...]

WAITING = "Of|And|Determiner|Relative"
PASSES_A_NOUN, NOT_SHARED, UNLIKE_CONJUNCTS = -0.3, -0.1, -2.0
_MEASURES = ("amount", "valued", "each", "time")


def _taken(stack: Nodes, noun: Node, after: Nodes, score: float = 0.0) -> End:
    return Branch("modifying", (*stack, noun, *after), score, retry_on={UNRELATED_NOUNS})


@rule("modifying", f"{WAITING}*:stack Of:first {NOMINAL}:head _*:after")
def _relate(step: Step, stack: Nodes, first: Node, head: Node, after: Nodes) -> list[End]:
    return [
        _taken(stack, joined("Noun", (first, head), found.meaning, found.category), after, found.score)
        for found in relations(first, head, step.context.vocabulary)
    ]


@rule("modifying", f"{WAITING}*:stack Relative:clause Noun:head _*:after")
def _describe(_: Step, stack: Nodes, clause: Node, head: Node, after: Nodes) -> list[End]:
    return [
        _taken(stack, joined("Noun", (clause, head), meaning, head.category), after, score)
        for meaning, score in described(clause, head)
    ]


@rule("modifying", f"{WAITING}*:stack Determiner:determiner Noun|Amount:head _*:after")
def _determine(_: Step, stack: Nodes, determiner: Node, head: Node, after: Nodes) -> list[End]:
    if not is_describable(head.meaning):
        return []
    things: tuple[Thing, ...] = members(head.meaning)  # type: ignore[assignment]
    if head.category == "attribute" and determiner.meaning == "this":
        # この体積 is the volume of this. Where something nearer owns it, この belongs to that.
        if any(thing.modifiers for thing in things):
            return []
        meaning = premodified(head.meaning, Case("owner", IT))
    elif any(thing.determiner for thing in things):
        return []
    else:
        determined = tuple(replace(thing, determiner=determiner.meaning) for thing in things)
        meaning = replace(head.meaning, members=determined) if len(things) > 1 else determined[0]
    return [
        _taken(
            stack, joined("Noun", (determiner, head), meaning, head.category), after, -0.2 * (len(things) > 1)
        )
    ]


@rule("modifying", f"{WAITING}*:stack And:first Noun|Amount:second _*:after")
def _conjoin(step: Step, stack: Nodes, first: Node, second: Node, after: Nodes) -> End | None:
    """The scope of と is settled by how alike the two nouns are (Tsujii III-3-3)."""
    left, right = members(first.meaning), members(second.meaning)
    verdict = step.context.vocabulary.attach(first.kinds, "and", second.kinds)
    alike = first.category == second.category or any(
        first.category in group and second.category in group for group in (ENTITIES, _MEASURES)
    )
    if verdict is None or not (alike or {first.category, second.category} <= {*ENTITIES, "attribute"}):
        return None
    score = verdict[0] + UNLIKE_CONJUNCTS * (not alike)
    score += NOT_SHARED * (
        bool(getattr(left[-1], "modifiers", ())) and not getattr(right[0], "modifiers", ())
    )
    left, right = _sharing_a_whole(left, right)
    connectives = [getattr(node.meaning, "connective", "") for node in (first, second)]
    connective = "or" if "or" in (*connectives, first.parts[-1].meaning) else "and"
    category = first.category if first.category == second.category or not alike else _broader(first, second)
    return _taken(
        stack, joined("Noun", (first, second), Group(connective, left + right), category), after, score
    )


def _sharing_a_whole(left: Meanings, right: Meanings) -> tuple[Meanings, Meanings]:
    """In 水の水素の質量と酸素の質量, the oxygen too is in the water."""
    cases = (part for part in walk(left[-1]) if isinstance(part, Case) and part.role == "in")
    whole, last = next(cases, None), right[-1]
    owners = [m for m in getattr(last, "modifiers", ()) if isinstance(m, Case) and m.role == "of"]
    same = getattr(left[-1], "concept", None) == getattr(last, "concept", "")
    if not (whole and same and owners and isinstance(owner := owners[0].filler, Thing)) or owner.modifiers:
        return left, right

    def moved(part: Meaning) -> Meaning | None:
        if isinstance(part, Thing) and whole in part.modifiers:
            return replace(part, modifiers=tuple(m for m in part.modifiers if m != whole))
        return owner.modified(whole) if part is owner else None

    return rewrite(left, moved), rewrite(right, moved)


def _broader(first: Node, second: Node) -> str:
    return (
        "entity"
        if first.category in ENTITIES
        else "valued"
        if "valued" in (first.category, second.category)
        else "amount"
    )


def _waits(stack: Nodes, modifier: Node, after: Nodes) -> End:
    passed = bool(stack) and modifier.root == "Of" and modifier.category not in ("amount", "value", "valued")
    return Next("modifying", (*stack, modifier, *after), PASSES_A_NOUN * passed)


@rule("modifying", f"{WAITING}*:stack Noun|Amount:noun など?:such の|という:link 、? _+:after")
def _no(_: Step, stack: Nodes, noun: Node, such: Node | None, link: Node, after: Nodes) -> End:
    category = "examples" if such else "label" if link.root == "という" else noun.category
    return _waits(stack, joined("Of", (noun, such, link), noun.meaning, category), after)


@rule("modifying", f"{WAITING}*:stack HowMany:amount の:link _+:after")
def _how_many_of(_: Step, stack: Nodes, amount: Node, link: Node, after: Nodes) -> End:
    return _waits(stack, joined("Of", (amount, link), amount.meaning, "amount"), after)


@rule("modifying", f"{WAITING}*:stack Noun:noun と の _+:after")
def _closing_to(_: Step, stack: Nodes, noun: Node, after: Nodes) -> End | None:
    return Next("modifying", (*stack, noun, Node("の"), *after)) if isinstance(noun.meaning, Group) else None


@rule("modifying", f"{WAITING}*:stack Noun|Amount:noun {CASE_PARTICLE}:particle の _+:after")
@rule("modifying", f"{WAITING}*:stack Noun|Amount:noun での|に対する:particle _+:after")
def _particle_no(_: Step, stack: Nodes, noun: Node, particle: Node, after: Nodes) -> End | None:
    if particle.root in ("が", "を", "に"):
        return None
    placed = isinstance(noun.meaning, Case)
    case = noun.meaning if placed else Case(usual_marker(particle.root, noun), noun.meaning)
    return _waits(stack, joined("Of", (noun, particle), case, "marked"), after)


@rule("modifying", f"{WAITING}*:stack Noun|Amount:noun と|Conjunction|、:link 、? _+:after")
def _conjunct(_: Step, stack: Nodes, noun: Node, link: Node, after: Nodes) -> End:
    return _waits(stack, joined("And", (noun, link), noun.meaning, noun.category), after)


@rule("modifying", "Noun|Amount|HowMany:noun と|など?:closing")
def _finished(_: Step, noun: Node, closing: Node | None) -> End:
    if noun.category == "anaphor" or (
        closing and closing.root == "と" and not isinstance(noun.meaning, Group)
    ):
        return Fail(NOT_A_NOUN_PHRASE)
    if noun.category == "attribute" and isinstance(noun.meaning, Thing) and not noun.meaning.determiner:
        owned = any(isinstance(m, Case) and m.role == "owner" for m in noun.meaning.modifiers)
        return Pop(replace(noun, meaning=replace(noun.meaning, determiner="" if owned else "the")))
    return Pop(noun)


@rule("modifying", f"{WAITING}* {NOMINAL} _*")
def _unrelated(_: Step) -> End:
    return Fail(UNRELATED_NOUNS)


@rule("modifying", "_*")
def _malformed(_: Step) -> End:
    return Fail(NOT_A_NOUN_PHRASE)
