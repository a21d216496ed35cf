"""Where the grammar of a whole sentence says more than the types of its phrases do."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import Event, Ordering, Quality, Thing, walk
from rejoinder.plugin import Phrase, Reading
from rejoinder.selections import Selection, Share, Summary
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.figures.reader import Found
from rejoinder_plugins.tables.followups.repeats import RESULTS
from rejoinder_plugins.tables.interpret import outlines
from rejoinder_plugins.tables.interpret.forms import COUNTING, content_case, says_two
from rejoinder_plugins.tables.interpret.ranking import Candidate, reweighed
from rejoinder_plugins.tables.query.normal import picks_alike
from rejoinder_plugins.tables.query.parts import is_aggregate

CLEAN = -1.0
"""A tree that scores above this had no real doubt about any word."""
CLEAN_IN_A_SHEET = -2.0
CLOSE = 0.25
CLEAR = 0.5
WEIGHED = 8


def points_back(readings: Sequence[Reading], last: Selection | None) -> bool:
    """Whether the likeliest parse has "that shop" or "the two", or leaves out what it is about."""
    act = readings[0].act
    things = [part for part in walk(act) if isinstance(part, Thing)]
    nouns = [thing for thing in things if thing.form not in ("question", "gap")]
    if last is None or not nouns:
        return False
    if any(map(_is_demonstrative, nouns)):
        return True
    if things[0].word.lower() == "which" and content_case(things[0]) is None:
        return not any(map(is_aggregate, last.outputs))
    is_sorted = any(isinstance(part, Ordering) for part in act.setting)
    if is_sorted and last.groups and nouns[0].determiner == "the" and not nouns[0].modifiers:
        return True
    has_a_verb = any(isinstance(part, Event) and part.concept not in ("be", "have") for part in walk(act))
    if any(_lacks_its_noun(noun) and (noun.word or not has_a_verb) for noun in nouns):
        return True
    if last.best is not None and last.limit is None:
        # After a winner, "what is the address?".
        return all(noun.determiner == "the" and not noun.plural and noun.form == "noun" for noun in nouns)
    is_headless = nouns[0].word in COUNTING and content_case(nouns[0]) is None
    gave_a_column = len(last.outputs) == 1 and not is_aggregate(last.outputs[0])
    return is_headless and (gave_a_column or not (last.conditions or last.groups or last.best))


def _lacks_its_noun(thing: Thing) -> bool:
    """As "which one" and "has the least" do."""
    if thing.form != "omitted" or thing.count is not None or content_case(thing) is not None:
        return False
    grades = [m.concept for m in thing.modifiers if isinstance(m, Quality) and m.degree]
    return (thing.determiner, thing.word.lower()) == ("which", "one") or grades == ["many"]


def _is_demonstrative(thing: Thing) -> bool:
    if thing.determiner == "this":
        return not any(getattr(modifier, "role", "") == "as" for modifier in thing.modifiers)
    is_vague = says_two(thing) or thing.concept in RESULTS
    return thing.determiner == "the" and is_vague and not thing.modifiers


def weighed(candidates: Sequence[Candidate], figures: Sequence[Found]) -> list[Candidate]:
    """The best few trees, ranked again now that they are whole and the other reader has had its say."""
    again = (
        reweighed(
            c,
            [
                *_lost_winner(c),
                *outlines.evidence_for(c.selection, c.scope),
                *_second_opinion(c.selection, figures),
            ],
        )
        for c in candidates[:WEIGHED]
    )
    return sorted(again, key=lambda candidate: -candidate.score)


def _lost_winner(candidate: Candidate) -> Evidence:
    """After the longest song, "who is the artist?" does not ask for every artist."""
    last, own = candidate.scope.context.last, candidate.selection
    nouns = [thing for thing in candidate.scope.clues.things if thing.form != "question"]
    is_one = bool(nouns) and all(n.determiner == "the" and not n.plural for n in nouns)
    is_every_row = not (own.conditions or own.best or own.limit or any(map(is_aggregate, own.outputs)))
    was_a_winner = last is not None and last.best is not None and last.limit is None
    return [("result: every row, for the winner's", -1.5)] * (was_a_winner and is_one and is_every_row)


def _second_opinion(tree: Selection, figures: Sequence[Found]) -> Evidence:
    if not figures:
        return []
    close = [found for found in figures[:3] if found.score >= figures[0].score - CLOSE]
    alike = next((found for found in close if picks_alike(found.built.selection, tree)), None)
    found = alike or figures[0]
    clearness = "loose" if found.is_loose else "doubtful" if found.doubt > CLEAR else "clear"
    return [(f"second opinion: {'alike' if alike else 'differs'}, {clearness}", 0.0)]


def is_prose(phrases: Sequence[Phrase]) -> bool:
    """An analyst's shorthand has no articles, and few auxiliaries."""
    marks = [
        p for p in phrases if p.part in ("Be", "Do", "Have", "Pronoun") or p.text.lower() in ("the", "a")
    ]
    return len(marks) + (phrases[0].part == "Show") > 1


def splits_a_name(found: Found, phrases: Sequence[Phrase]) -> bool:
    """Whether an operation was read into a column's own name, such as "monthly rent"."""
    names = [p for p in phrases if p.part == "N" and p.end > p.start + 1 and p.score > 0]
    operations = (phrase for phrase in found.phrases if phrase.part == "Operation")
    periods = {(phrase.start, phrase.end) for phrase in found.phrases if phrase.part == "Time"}
    return any((name.start, name.end) in periods for name in names) or any(
        name.start <= said.start and said.end <= name.end and name.end - name.start > said.end - said.start
        for said in operations
        for name in names
    )


def tree_prevails(tree: Candidate, found: Found, is_a_sheet: bool, is_a_log: bool) -> bool:
    """Whether to take a tree over a reading of figures, when both pass the check and they differ."""
    own, figure = tree.selection, found.built.selection
    if own.sides:
        return True
    if figure.source is not None or figure.versus or tree.reading.act.mood not in ("ask", "check"):
        return False
    recalls = any(name.startswith("measure: previous") for name, _ in tree.evidence)
    if (tree.scope.references or (recalls and tree.score > CLEAN)) and not found.built.built_on:
        return True
    if any(isinstance(value, Share) for value in figure.outputs):
        return False
    if getattr(own.outputs[0], "function", "") == "absolute" and tree.score > CLEAN_IN_A_SHEET:
        return True
    if tree.scope.catalog.definition.verbs and not found.is_an_analysts:
        # Only the tree uses the verbs of a vocabulary.
        return True
    if _is_the_same_extreme(own, figure) or _is_the_same_extreme(figure, own):
        return not is_a_log or tree.score > CLEAN_IN_A_SHEET
    # The types know better when a measure is to be summed, and what "by" asks for.
    sums_more = bool(figure.groups) and not own.groups and (figure.best is not None or _says_by(found))
    sums_more |= figure.best is not None and (bool(figure.best.within) or _says_by(found))
    sums_more |= (
        any(map(is_aggregate, figure.outputs)) and not any(map(is_aggregate, own.outputs)) and is_a_sheet
    )
    is_terse = is_a_sheet and found.is_an_analysts and bool(figure.groups)
    return tree.score > (CLEAN_IN_A_SHEET if is_a_sheet else CLEAN) and not (
        sums_more or is_terse or is_a_log
    )


def open_twins(candidates: Sequence[Candidate], twins: Sequence[Selection]) -> list[Selection]:
    """Those of the figures' rivals that the grammar does not rule out."""
    best = candidates[0]
    if best.reading.act.mood != "ask" and not best.scope.built_on and len(best.scope.schema.tables) == 1:
        return list(twins)
    close = [c.selection for c in candidates[1:] if c.score > best.score - CLOSE]
    return [twin for twin in twins if any(picks_alike(twin, other) for other in close)]


def counts_for_a_total(own: Selection, found: Found) -> bool:
    """ "The total for Apples" is an amount, where the table has one."""
    said = [word for phrase in found.phrases for word in phrase.text.lower().split()]
    functions = [{getattr(v, "function", "") for v in s.outputs} for s in (own, found.built.selection)]
    is_bare = (
        "total" in said and {"number", "many", "count"}.isdisjoint(said) and "total of" not in " ".join(said)
    )
    return is_bare and "count" in functions[0] and "sum" in functions[1]


def _says_by(found: Found) -> bool:
    return any(phrase.meaning == "by" for phrase in found.phrases)


def _is_the_same_extreme(rows: Selection, value: Selection) -> bool:
    """Whether one is "the cheapest car" and the other "the lowest price"."""
    if rows.best is None or rows.groups or value.groups or set(rows.conditions) != set(value.conditions):
        return False
    return value.outputs == (Summary("maximum" if rows.best.descending else "minimum", rows.best.value),)
