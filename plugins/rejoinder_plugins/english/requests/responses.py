"""Reads a line that has no verb of its own: a yes, a no, an answer, a correction, or more of the same."""

from __future__ import annotations

from rejoinder.meanings import Act
from rejoinder.plugin import Reading
from rejoinder_plugins.english.requests.commands import readings
from rejoinder_plugins.english.requests.filling import Filling, fill
from rejoinder_plugins.english.requests.frames import (
    AGAIN,
    AGREEING,
    ANSWER,
    CORRECTION,
    HEDGE,
    NO,
    PAUSE,
    UNSURE,
    WAITING,
    YES,
    Earlier,
    holding,
)
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import PREPOSITIONS, Marking

BESIDE_ANOTHER_READING = -3.0


def plain_response(line: Line) -> Reading | None:
    """A yes, a no or small talk, and nothing more, while a question is open."""
    earlier = line.vocabulary.earlier
    if not line.vocabulary.has_asked or line.quoted:
        return None
    if earlier is not None and (flag := _flag_answer(line, earlier)):
        return flag
    if earlier is not None and earlier.stage == "confirming":
        if _is_yes(line, earlier):
            return Reading(Act(YES))
        if line.is_in(0, "yes") and line.key(line.past(0, "yes")) in ("and", "but"):
            return Reading(Act(HEDGE))
        if line.size > 1 and 0 in line.covered(earlier.form.phrases):
            return None  # After 'Cancel "x"?', "cancel it" is no withdrawal.
    if _is_only(line, ("no", "withdrawal"), "apology", "opener", "pause", "instead"):
        return Reading(Act(NO))
    is_small_talk = _is_only(line, ("pause", "chat", "opener", "apology", "yes", "courtesy"), "adverb")
    return _pause(line) if is_small_talk else None


def _flag_answer(line: Line, earlier: Earlier) -> Reading | None:
    if not any(part.role == earlier.asked and part.type == "flag" for part in earlier.form.parts):
        return None
    is_no = line.past(0, "no", "thanks") == line.size and line.key(0) in ("n", "no", "nope", "nah")
    if not (is_no or _is_yes(line, earlier)):
        return None
    return Reading(Filling(earlier.form, 0.0, {earlier.asked: holding(not is_no)}).act(ANSWER))


def _pause(line: Line) -> Reading:
    cue = WAITING if line.of_class("pause", "waiting") else AGREEING if line.of_class("yes") else ""
    return Reading(Act(PAUSE, cues=frozenset({cue} - {""})))


def _is_only(line: Line, classes: tuple[str, ...], *others: str) -> bool:
    return any(not span.cost for span in line.of_class(*classes)) and all(
        line.is_mark(index) or line.is_in(index, *classes, *others, "courtesy") for index in range(line.size)
    )


def _is_yes(line: Line, earlier: Earlier) -> bool:
    """It may repeat the verb: "yes, delete it"."""
    at = line.past(0, "yes", "please")
    verbs = [span.end for span in line.find(earlier.form.phrases, False) if span.start == at]
    if verbs and line.key(verbs[0]) in ("it", "them", "that", ""):
        at = verbs[0] + 1
    says_yes = line.is_in(0, "yes") or line.is_in(line.past(0, "please"), "yes")
    return (
        says_yes
        and line.past(at, "yes", "please", "thanks", "praise")
        >= line.size - (line.keys[-1] in ("then", "now"))
        and "?" not in line.lattice.sentence
    )


def loose_response(line: Line) -> Reading | None:
    """What a line that was not otherwise understood says to an open question."""
    if not line.vocabulary.has_asked:
        return None
    if line.starting(0, "yes") and getattr(line.vocabulary.earlier, "stage", "") == "confirming":
        return Reading(Act(HEDGE))
    return Reading(Act(NO)) if _declines(line) else _pause(line) if _pauses(line) else None


def _opens_with(line: Line, *classes: str) -> bool:
    """Whether such a phrase stands by itself at the start: "wait, the phone is ringing"."""
    start = 0 if line.starting(0, *classes) else line.past(0, "opener", "apology")
    span = line.starting(start, *classes)
    if span is None:
        return False
    rest = range(span.end, line.size)
    is_empty = all(line.is_in(index, "idle", "pause", "adverb", "courtesy") for index in rest)
    return is_empty or line.is_mark(span.end) or any(clause.start == span.end for clause in line.clauses)


def _forbids(line: Line) -> bool:
    """ "Don't book it" does, and "don't forget the keys" may be a task."""
    starts = (0, line.past(0, "opener", "courtesy"), line.past(0, "opener", "courtesy", "apology"))
    return any(
        span.start in starts and line.key(span.end) not in ("forget", "know", "remember")
        for span in line.of_class("forbidding")
    )


def _declines(line: Line) -> bool:
    return _opens_with(line, "no", "withdrawal") or _forbids(line)


def _asks_for_time(line: Line) -> bool:
    asking = line.starting(0, "waiting") or line.starting(line.past(0, "opener", "apology"), "waiting")
    kinds = ("duration", "number") if asking and line.key(asking.end - 1) == "in" else ("duration",)
    return asking is not None and any(v.start == asking.end and v.kind in kinds for v in line.values)


def _pauses(line: Line) -> bool:
    return _asks_for_time(line) or _opens_with(line, "pause", "chat", "thanks") or _is_chat(line)


def _is_chat(line: Line) -> bool:
    """A set phrase with only everyday words after it: "see you on Thursday", "not sure yet"."""
    span = line.starting(0, "pause", "chat") or line.starting(
        line.past(0, "opener", "apology"), "pause", "chat"
    )
    if span is None or len(span.indexes) < 2 or span in line.of_class("opener"):
        return False
    return not any(map(line.is_plain_word, range(span.end, line.size)))


def continuations(line: Line, has_a_rival: bool) -> list[Reading]:
    """Values for the earlier command."""
    earlier = line.vocabulary.earlier
    cues = _cues(line, earlier) if earlier is not None else None
    if earlier is None or cues is None or _asks_for_time(line) or _forbids(line):
        return []
    if _pauses(line) and CORRECTION not in cues:
        return []
    fillings = fill(Marking(line, earlier.form, None, earlier, CORRECTION in cues), line.clauses)
    best = fillings[0]
    types = {part.type for part in earlier.form.parts if part.role in best.fillers}
    is_a_statement = any(clause.mood == "statement" for clause in line.clauses)
    if not best.fillers or (is_a_statement and not best.is_clean):
        return []
    if earlier.stage == "just done" and CORRECTION not in cues:
        cues = _after_a_command(line, earlier, best, cues)
    is_bare = not line.quoted and not (CORRECTION in cues and line.of_class("amendment"))
    is_talk = _pauses(line) or (_declines(line) and CORRECTION not in cues)
    if not cues or (is_bare and is_talk and types & {"text", "name"}):
        return []
    has_no_name = "name" in types and not any(map(line.is_capitalised, range(line.size)))
    is_an_outburst = line.starting(0, "exclamation") and ("text" in types or has_no_name)
    if is_an_outburst or (is_a_statement and "text" in types):
        cues = (*cues, UNSURE) if is_bare else cues
    elif not _is_padded(line):
        return []
    return readings(fillings, *cues, score=BESIDE_ANOTHER_READING * has_a_rival)


def _after_a_command(line: Line, earlier: Earlier, best: Filling, cues: tuple[str, ...]) -> tuple[str, ...]:
    """ "For two hours" adds to the command that was just done, where "and Monday" repeats it."""
    is_open = any(part.type in ("text", "name") for part in best.form.parts if part.role in best.fillers)
    is_marked = line.key(line.past(0, "opener")) in PREPOSITIONS
    if not earlier.filled.isdisjoint(best.fillers) or not (cues or best.is_clean):
        return cues
    if is_open and not is_marked:
        return cues
    return (AGAIN,) if only_looks(earlier.form) else (CORRECTION, UNSURE)


def _asks_to_be_told(line: Line, earlier: Earlier) -> bool:
    """ "Tell me about Cedar" picks no room, but "check the oil" may be a task."""
    head = line.clauses[0].head
    verb = line.starting(head, "show", "seek")
    if verb is None or only_looks(earlier.form) or line.is_in(head, "obtain", "starting", "ending"):
        return False
    is_open = any(part.type in ("text", "name") for part in earlier.form.parts if part.role == earlier.asked)
    return line.key(verb.end) in ("me", "us") or not (is_open or head in line.named or earlier.form.has_text)


def _is_padded(line: Line) -> bool:
    """Whether each statement is only a way to give values: "it is for Tuesday", and not "Cedar is nice"."""
    starts = [span.start for span in line.of_class("padding", "amendment") if len(span.indexes) > 1]
    statements = (clause for clause in line.clauses if clause.mood == "statement")
    if {"now", "here"} & {*line.keys} and any(clause.mood == "statement" for clause in line.clauses):
        return False
    return all(any(clause.start <= start < clause.end for start in starts) for clause in statements)


def _cues(line: Line, earlier: Earlier) -> tuple[str, ...] | None:
    """How a line bears on the earlier command, or None if it cannot add to it."""
    lead = line.past(0, "opener", "apology", "pause", "courtesy")
    first = line.clauses[0]
    amends = any(span.start <= max(lead, first.head) for span in line.of_class("amendment"))
    amends = amends or (line.is_in(first.head, "altering") and not earlier.form.has_text)
    proposes = any(span.start <= lead for span in line.of_class("proposal"))
    is_polite = first.mood in ("order", "wish") and first.head > first.start
    is_a_question = any(c.mood == "question" or (c.is_hedged and not is_polite) for c in line.clauses)
    asks_again = only_looks(earlier.form) and first.mood == "phrase" and line.starting(0, "again")
    if (is_a_question and not (proposes or asks_again)) or (
        (proposes or line.is_in(0, "again")) and earlier.is_interrupted
    ):
        return None
    if _asks_to_be_told(line, earlier):
        return None
    objects = any(line.is_in(index, "apology") for index in range(lead))
    if amends or objects or line.of_class("instead") or ("not" in line.keys and not earlier.form.has_text):
        is_free_text = earlier.form.has_text and earlier.asked and not amends
        # After a question in between, "no, Thursday" may be about that question.
        is_sure = not (earlier.stage == "done" or earlier.is_interrupted) or {"make", "change"} & {*line.keys}
        return (ANSWER,) if is_free_text else (CORRECTION,) if is_sure else (CORRECTION, UNSURE)
    if earlier.stage == "asking":
        return (ANSWER,)
    if earlier.stage == "refused":
        is_asked_for = proposes or line.of_class("please") or line.key(line.size - 1) == "then"
        return (CORRECTION,) if is_asked_for else (CORRECTION, UNSURE)
    if earlier.stage != "just done":
        return None
    if proposes:
        return (AGAIN,) if only_looks(earlier.form) else (AGAIN, UNSURE)
    is_again = line.starting(0, "again") or (
        line.key(line.size - 1) in ("too", "well") and not earlier.form.has_text
    )
    return (AGAIN,) if is_again else ()
