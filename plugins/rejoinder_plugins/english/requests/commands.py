"""Reads a line as one command, or as several."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import Act, Group
from rejoinder.plugin import Reading
from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.filling import TIE, Filling, fill
from rejoinder_plugins.english.requests.frames import ANSWER, CORRECTION, NEW_SENTENCE, Earlier
from rejoinder_plugins.english.requests.heads import Head, heads_of
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import Marking

MOST_HEADS, MOST_CUTS = 12, 4
NEARLY_AS_GOOD = 0.5
WORST_SCORE, EACH_RIVAL = -1.5, -0.05


def commands(line: Line) -> list[Reading]:
    heads = [head for clause in line.clauses for form in line.forms for head in heads_of(line, form, clause)]
    whole = _fillings(line, heads, line.clauses)
    if whole and not whole[0].is_clean and (steps := _steps(line, heads) or _gapped(line, heads)):
        return [_sequence(line, steps)]
    if whole and not whole[0].is_clean and (amended := _amended(line, heads)):
        return readings(amended)
    return readings(whole, *_relation(line, whole[0])) if whole else []


def readings(fillings: Sequence[Filling], *cues: str, score: float = 0.0) -> list[Reading]:
    """The best, and those that a reasoner may fall back on. Only two ways to fill one verb can tie."""
    best, found = fillings[0], []
    score += max(WORST_SCORE, min(0.0, -0.2 * best.cost))
    for rank, filling in enumerate(fillings):
        if rank == 0 or (filling.is_clean and best.is_clean and filling.cost < best.cost + NEARLY_AS_GOOD):
            is_tied = filling.form is best.form and filling.cost < best.cost + TIE
            if is_tied or all(filling.form is not other.form for other in fillings[:rank]):
                own = score + EACH_RIVAL * rank * (not is_tied)
                act = filling.act(*cues * (filling.form is best.form))
                found.append(
                    Reading(act, own, filling.corrections, filling.skipped, tree=filling.drawn.__str__)
                )
    return found


def _fillings(line: Line, heads: Sequence[Head], clauses: Sequence[Clause]) -> list[Filling]:
    """If the verb's own word is said, a verb that has only a noun to go by is not tried."""
    heads = [head for head in heads if head.clause in clauses]
    named = {head.clause for head in heads if head.is_own and not line.is_in(head.clause.head, *_GENERAL)}
    heads = sorted((head for head in heads if head.is_own or head.clause not in named), key=lambda h: h.cost)
    found = [f for head in heads[:MOST_HEADS] for f in fill(Marking(line, head.form, head), clauses)]
    return sorted(found, key=lambda filling: filling.cost + NEARLY_AS_GOOD * (not filling.is_clean))


_GENERAL = ("seek", "show", "obtain")


def _steps(line: Line, heads: Sequence[Head]) -> list[tuple[int, Filling]]:
    """Each clause that asks for a verb, with the clauses after it that do not."""
    asking = {head.clause for head in heads if head.clause.mood in ("order", "wish")}
    asking |= {head.clause for head in heads if head.form.is_question}
    cuts = [index for index, clause in enumerate(line.clauses) if clause in asking]
    groups = [line.clauses[a:b] for a, b in zip([0, *cuts[1:]], [*cuts[1:], None], strict=True)]
    return [(group[0].start, _fillings(line, heads, group)[0]) for group in groups] if len(cuts) > 1 else []


def _halves(
    line: Line, heads: Sequence[Head], cut: int, is_correction: bool
) -> tuple[Filling, list[Filling]] | None:
    """A whole command before the cut, and the ways to read what follows as other values for it."""
    split = line.clause_at(cut)
    before = [*(c for c in line.clauses if c.end <= cut), *[split._replace(end=cut)] * (split.start < cut)]
    after = [split._replace(start=cut), *(clause for clause in line.clauses if clause.start > cut)]
    shortened = [head._replace(clause=before[-1]) if head.clause == split else head for head in heads]
    first = next(iter(_fillings(line, [h for h in shortened if h.end <= cut], before)), None)
    if first is None or not first.is_clean or first.form.has_text:
        return None
    earlier = Earlier(first.form, frozenset(first.fillers), "just done")
    seconds = fill(Marking(line, first.form, None, earlier, is_correction), after)
    return (first, seconds) if seconds[0].is_clean and seconds[0].fillers else None


def _gapped(line: Line, heads: Sequence[Head]) -> list[tuple[int, Filling]]:
    """ "Dim the kitchen to 40 and the porch to 10" leaves out the second verb."""
    last = line.clauses[-1]
    for cut in [i for i in range(last.head + 2, last.end - 1) if line.keys[i] == "and"][:MOST_CUTS]:
        if cut not in line.quoted and (halves := _halves(line, heads, cut, False)):
            first, (second, *_) = halves
            if len(second.fillers) > 1 and second.fillers.keys() <= first.fillers.keys():
                return [(0, first), (cut, second._replace(fillers=first.fillers | second.fillers))]
    return []


def _amended(line: Line, heads: Sequence[Head]) -> list[Filling]:
    """ "Book it at 3, no wait, 4" is one command."""
    cuts = sorted(
        span.start for span in line.of_class("apology", "amendment") if line.is_mark(span.start - 1)
    )
    if not cuts or not (halves := _halves(line, heads, cuts[0], True)):
        return []
    first, seconds = halves
    return [
        first._replace(
            fillers=first.fillers | second.fillers, corrections=first.corrections + second.corrections
        )
        for second in seconds
    ]


def _sequence(line: Line, steps: Sequence[tuple[int, Filling]]) -> Reading:
    acts = tuple(step.act(*[NEW_SENTENCE] * (start in line.sentences)) for start, step in steps)
    return Reading(
        Act("sequence", Group("and", acts)),
        corrections=tuple(pair for _, step in steps for pair in step.corrections),
        skipped=tuple(word for _, step in steps for word in step.skipped),
        tree=" ".join(step.drawn for _, step in steps).__str__,
    )


def _relation(line: Line, filling: Filling) -> list[str]:
    """Whether a whole command goes on from an earlier one: "book Cedar" after "Which room?", or "instead"."""
    earlier = line.vocabulary.earlier
    if earlier is None or earlier.form is not filling.form:
        return []
    lead = range(line.clauses[0].head)
    is_partial = any(part.required and part.role not in filling.fillers for part in filling.form.parts)
    amending = ("amendment", "apology") if is_partial and filling.fillers else ("amendment",)
    if line.of_class("instead") or any(line.is_in(index, *amending) for index in lead):
        return [CORRECTION]
    return [ANSWER] if earlier.asked in filling.fillers and earlier.filled.isdisjoint(filling.fillers) else []
