"""Whole sentences that ask for something."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    GAP,
    Act,
    Case,
    Event,
    Group,
    Meaning,
    Ordering,
    Quantity,
    Thing,
    identified,
    members,
)
from rejoinder.memory import Mention
from rejoinder.selections import Field, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.interpret import (
    amendments,
    carrying,
    checks,
    combining,
    connectives,
    finishing,
    lists,
    modifiers,
    orderings,
    outputs,
    phrases,
    plausibility,
    questions,
    reference,
    substitutions,
    summaries,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.search import Misfit

COUNTING = ("how many", "how much")
GROUPING_VERBS = ("group", "break", "split")
AMENDING_VERBS = ("limit", "restrict", "narrow", "filter", "update", "change", "compare")


def interpret(scope: Scope) -> Selection:
    act = scope.act
    if act.content is None:
        raise Misfit
    scope.weigh(f"mood: {act.mood}")
    if act.mood == "sequence":
        return _sequence(scope, act, act.content)
    if act.mood == "tell" and scope.context.last is not None and not act.cues.isdisjoint(("about", "only")):
        scope.act = replace(act, mood="amend")
        return amendments.amend(scope, act.content)
    if act.mood in ("check", "tell"):
        return checks.check(scope, act.content)
    if act.mood == "command":
        return _command(scope, act.content)
    if (changed := substitutions.in_last(scope, identified(act.content))) is not None:
        return changed
    amends = scope.context.last is not None and (
        act.mood == "amend" or not act.cues.isdisjoint(("only", "without"))
    )
    if amends and ("without" in act.cues or not amendments.says_what_is_wanted(scope, act.content)):
        return amendments.amend(scope, act.content)
    if "without" in act.cues:
        raise Misfit
    return ask(scope, act.content)


def ask(scope: Scope, content: Meaning) -> Selection:
    wanted = _what_is_wanted(scope, content)
    first = members(wanted)[0]
    if not isinstance(first, Thing):
        raise Misfit
    asking = _manner_of_asking(scope, content, first)
    counts = isinstance(wanted, Thing) and wanted.determiner in COUNTING
    parts = [_counted(scope, first)] if counts else lists.wanted_parts(scope, wanted)
    apply_setting(scope, parts[-1])
    for part in parts:
        summaries.settle(scope, part, alone=len(parts) == 1)
    if not any(part.inherited for part in parts):
        _carry_unasked(scope, parts, first, asking)
    said_id = any(
        isinstance(t, Thing) and not {"id", "number", "code"}.isdisjoint(t.concept.split())
        for t in members(wanted)
    )
    shown: list[Value] = []
    for part in parts:
        if part.quantifier == "each" and not is_aggregate(part.value):
            part.groups.append(part.value)
        shown += outputs.of_part(scope, part, asking, len(parts) == 1 and not part.extras, said_id)
    if len(set(shown)) < len(shown) and not any(part.conditions for part in parts[:-1]):
        scope.weigh("result: asks for one thing twice", -0.8)
    draft = _merged(scope, parts)
    if (
        first is content
        and first.determiner == "a"
        and draft.is_thing
        and draft.nouns
        and first.concept not in general.HOLLOW
    ):
        draft.limit = draft.limit or 1
    return complete(scope, draft, shown)


def _what_is_wanted(scope: Scope, content: Meaning) -> Meaning:
    """ "Who is the manager?" wants the manager, but "who is number 5?" wants a person with that number."""
    content = _as_a_total(_whose_as_who(content))
    wanted = identified(content)
    if wanted is content or not isinstance(content, Thing) or content.word.lower() == "what":
        return wanted
    columns = [scope.column(field) for field in scope.clues.fields_of(wanted)]
    describes = bool(columns) and all(
        c is not None and (c.is_ordered or not c.is_a("person")) for c in columns
    )
    if not describes or not (getattr(wanted, "modifiers", ()) or getattr(wanted, "determiner", "") == "this"):
        return wanted
    measured = all(c is not None and c.is_ordered for c in columns) and not phrases.is_name(wanted)
    holder = [
        (
            f"identity: whoever has it, {content.word.lower()}, {measured}",
            0.1 if measured and content.concept == "person" else -0.6,
        )
    ]
    chosen: Meaning = scope.choose([(wanted, []), (replace(content, determiner="which"), holder)])
    return chosen


def _as_a_total(content: Meaning) -> Meaning:
    """Take "what do they add up to" as "their total"."""
    event = content.modifiers[0] if isinstance(content, Thing) and len(content.modifiers) == 1 else None
    things = event.filler("subject") if isinstance(event, Event) and event.concept == "add up" else None
    if things is None or things == GAP:
        return content
    return Thing("sum", "add up", modifiers=(Case("of", things),))


def _whose_as_who(content: Meaning) -> Meaning:
    """Take "whose age is 30" as a question about the owner."""
    if not isinstance(content, Thing) or not content.modifiers:
        return content
    *own, event = content.modifiers
    asked = next(
        (m for m in own if isinstance(m, Case) and getattr(m.filler, "form", "") == "question"), None
    )
    if (
        asked is None
        or asked.role != "owner"
        or not isinstance(event, Event)
        or event.filler("subject") != GAP
    ):
        return content
    owned = replace(content, modifiers=tuple(Case("owner", GAP) if m is asked else m for m in own))
    cases = tuple(replace(case, filler=owned) if case.role == "subject" else case for case in event.cases)
    return Thing("person", "who", "question", modifiers=(replace(event, cases=cases),))


def apply_setting(scope: Scope, draft: Draft) -> None:
    modifiers.apply_all(scope, draft, [part for part in scope.act.setting if not isinstance(part, Ordering)])


def _manner_of_asking(scope: Scope, content: Meaning, first: Thing) -> str:
    is_question = isinstance(content, Thing) and content.form == "question"
    if scope.act.mood != "ask":
        return "fragment"
    if is_question and getattr(content, "concept", "") == "person":
        return "who"
    if first.determiner == "which" or first.form == "question" or getattr(content, "word", "") == "which":
        return "which"
    if any(isinstance(setting, Ordering) for setting in scope.act.setting) and first.form != "noun":
        return "sort"
    return "be" if is_question else "show"


def _counted(scope: Scope, thing: Thing) -> Draft:
    if thing.word.lower() == "times":
        scope.used.add(thing.concept)
        if (amount := questions.asked_amount(scope, thing)) is not None:
            return amount
        draft = Draft.of(scope.choose(reference.row_options(scope, None)))
        modifiers.apply_all(scope, draft, thing.modifiers)
        summaries.summarise(scope, draft, "count")
        return draft
    is_vague = (
        thing.form == "noun" and not scope.clues.fields_of(thing) and thing.concept not in general.HOLLOW
    )
    if is_vague and (amount := questions.asked_amount(scope, thing)) is not None:
        scope.used.add(thing.concept)
        return amount
    if thing.form == "omitted" and phrases.content_case(thing) is None:
        first = [m.cases[0].filler for m in thing.modifiers if isinstance(m, Event) and m.cases]
        if any(
            isinstance(t, Thing) and t.form in ("noun", "name") and t.plural and not t.determiner
            for t in first
        ):
            raise Misfit
        if (amount := questions.asked_amount(scope, thing)) is not None:
            return amount
        if thing.determiner == "how much":
            raise Misfit(reason="I cannot tell which amount you mean.")
        event = thing.modifiers[0] if len(thing.modifiers) == 1 else None
        if isinstance(event, Event) and event.concept == "be" and len(event.cases) == 2:
            other = event.filler("complement")
            thing = (
                replace(thing, modifiers=(Case("of", other),))
                if isinstance(other, Thing) and other.form == "pronoun"
                else thing
            )
    draft = phrases.describe(scope, thing)
    if draft.extreme is not None:
        raise Misfit
    if not (isinstance(draft.value, Summary) or draft.amount):
        summaries.summarise(scope, draft, "count")
    return draft


def _merged(scope: Scope, parts: list[Draft]) -> Draft:
    """One draft for all that was asked for. It is about the first part that is not a summary."""
    draft = next((part for part in parts if not is_aggregate(part.value)), parts[0])
    if connectives.clash([part.conditions for part in parts]) is not None:
        if len({part.value for part in parts}) > 1:
            raise Misfit
        either = draft.blank()
        connectives.combine(scope, either, "or", parts)
        return either
    for part in parts:
        if part is not draft:
            if part.best is not None and draft.best not in (None, part.best):
                raise Misfit
            draft.merge(part)
            draft.distinct |= part.distinct
            draft.count = draft.count or part.count
            draft.owner = draft.owner or (part.owner if part.table == draft.table else None)
    return draft


def _carry_unasked(scope: Scope, parts: list[Draft], first: Thing, asking: str) -> None:
    """With no pronoun, a sentence may still be about the last set: "What are the names?"."""
    last, how, same_line = scope.context.last, carrying.manner(scope), scope.context.same_line
    if (
        last is not None
        and how in carrying.SWAPPING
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
        (f"carried: same table, {parts[0].table == last.subject.table}, {last.best is not None}", 0.0),
    ]
    if scope.choose([(False, []), (True, evidence + scope.worded("carried"))]):
        parts[-1].inherited = last
        if how == "sentence" and not same_line and (last.conditions or last.best):
            scope.notes.append('I kept to the last set. Add "overall" to ask about everything.')


def complete(scope: Scope, draft: Draft, shown: list[Value]) -> Selection:
    for ordering in orderings.joined([part for part in scope.act.setting if isinstance(part, Ordering)]):
        orderings.apply(scope, draft, ordering)
    if draft.best is not None and draft.best.value == Field(draft.table) and (draft.by or draft.order):
        # "The top three by sales" are not the first three rows.
        key = draft.by.pop() if draft.by else draft.order.pop().value
        rank, draft.best = Rank(key, not draft.best.descending), None
        scope.weigh("superlative: top, by a key", 1.0)
        combining.set_best(scope, draft, rank)
    if isinstance(draft.count, Quantity):
        _place_count(scope, draft, draft.count)
    elif draft.count is not None or draft.extreme is not None:
        raise Misfit
    shown = list(dict.fromkeys((*shown, *draft.extras)))
    if draft.inherited is not None and not outputs.shows_as_before(draft):
        shown = outputs.with_earlier(scope, draft, shown, draft.inherited)
    if scope.topics and any(
        isinstance(v, Summary) and v.function in ("count", "sum", "average") for v in shown
    ):
        scope.unplaced += scope.topics
    pinned = [
        c.value for c in draft.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated
    ]
    if all(value in pinned for value in shown):
        scope.weigh("answer: only repeats the question", -1.0)
    _group_by_alternatives(scope, draft, shown)
    if draft.overall:
        return _overall(scope, draft)
    shown = outputs.with_sort_keys(scope, draft, outputs.with_groups(scope, draft, shown))
    return plausibility.as_extreme(finishing.finish(scope, draft, shown))


def _group_by_alternatives(scope: Scope, draft: Draft, shown: list[Value]) -> None:
    """ "The average age of men and women" may be two averages."""
    either = next((c for c in draft.conditions if c in scope.either), None)
    fields = set(fields_in(either))
    if len(fields) == 1 and not (draft.groups or draft.by) and all(map(is_aggregate, shown)):
        counts = all(getattr(value, "function", "") in ("count", "sum") for value in shown)
        if scope.choose([(True, [(f"and: a group each, {counts}", -0.3 if counts else 0.2)]), (False, [])]):
            draft.groups += fields


def _place_count(scope: Scope, draft: Draft, count: Quantity) -> None:
    """A number of things limits a ranking. Without one, "the two X" only says how many there should be."""
    if draft.best is not None or draft.order:
        draft.limit = phrases.whole_number(count)
    elif any(
        t.count is count and any((c := scope.column(f)) and c.is_measure for f in scope.clues.fields_of(t))
        for t in scope.clues.things
    ):
        raise Misfit
    elif any(thing.count is count and thing.determiner for thing in scope.clues.things):
        scope.stated_count = phrases.whole_number(count)
    else:
        scope.weigh("limit: with no order", -0.5)
        draft.limit = phrases.whole_number(count)


def _overall(scope: Scope, draft: Draft) -> Selection:
    """The average number of orders per customer."""
    summary, earlier = draft.value, draft.inherited
    parents: list[Value] = [Field(table) for table in draft.tables if table != draft.table]
    draft.groups = draft.groups or draft.by or list(earlier.groups if earlier else ()) or parents[:1]
    if not draft.groups or not isinstance(summary, Summary):
        raise Misfit
    return replace(finishing.finish(scope, draft, [summary]), overall=(Summary(draft.overall, summary),))


def _command(scope: Scope, content: Meaning) -> Selection:
    """Such as "sum the totals" and "group them by city"."""
    if not isinstance(content, Event) or not isinstance(things := content.filler("object"), Thing):
        raise Misfit
    groups = content.concept in GROUPING_VERBS
    rest = [
        replace(c, role="per") if c.role == "by" and groups else c
        for c in content.cases
        if c.role != "object"
    ]
    if content.concept in general.FUNCTIONS:
        return ask(scope, Thing(content.concept, content.word, modifiers=(Case("of", things), *rest)))
    if not groups and content.concept not in AMENDING_VERBS:
        raise Misfit
    if things.form != "pronoun" and things.concept not in general.HOLLOW:
        return ask(scope, things.modified(*rest))
    if scope.context.last is None or not rest:
        raise Misfit
    scope.act = replace(scope.act, mood="amend")
    return amendments.amend(scope, rest[0] if len(rest) == 1 else Group("and", tuple(rest)))


def _sequence(scope: Scope, act: Act, steps: Meaning) -> Selection:
    """Each later clause adds to the one before it."""
    first, *later = (step for step in members(steps) if isinstance(step, Act))
    scope.act = replace(first, cues=first.cues | act.cues, setting=(*act.setting, *first.setting))
    selection = interpret(scope)
    for step in later:
        scope.act = replace(step, cues=step.cues | {"also"})
        mention = Mention("", selection, plural=True)
        scope.context = scope.context._replace(antecedents=(mention,), last=selection, same_line=True)
        selection = interpret(scope)
    return selection
