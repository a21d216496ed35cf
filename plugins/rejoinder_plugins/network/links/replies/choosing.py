"""Picks the best of a sentence's readings, and decides how strongly to bid for it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Act, Event, Group, Meaning, Quality, Thing, members, rewrite, walk
from rejoinder.plugin import Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.links.logic.claims import is_variable
from rejoinder_plugins.network.links.logic.formulas import Unsupported
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.reading.scene import Scene, Unresolved
from rejoinder_plugins.network.links.replies.asking import ask, check
from rejoinder_plugins.network.links.replies.forgetting import forget
from rejoinder_plugins.network.links.replies.plans import Plan, push_mentions
from rejoinder_plugins.network.links.replies.telling import tell
from rejoinder_plugins.network.links.replies.wording import Wording
from rejoinder_plugins.network.links.schema import Schema
from rejoinder_plugins.network.links.vocabulary import NEW_WORD, checks_a_name

SURE_CORRECTION = 4
TOO_DOUBTFUL = -5.0
CORRECTED_STATEMENT = -0.3
REFUSAL, QUESTION_BACK = -0.4, -0.8
# With other domains active, these keep a bid below what any of them makes for a sentence of its own.
NEW_STATEMENT, FAMILIAR_STATEMENT, THIN_STATEMENT = -3.5, -2.0, -4.0
NO_ANSWER, STRANGE_WORD, OLD_PRONOUN, REFUSAL_AMONG_OTHERS = -2.5, -0.4, -1.0, -3.0
LAST_RESORT = -11.5


class Candidate(NamedTuple):
    score: float
    reading: Reading
    scene: Scene
    plan: Plan
    refuses: bool = False
    asks_back: bool = False


def best_proposal(readings: Sequence[Reading], turn: Turn, schema: Schema) -> Proposal | None:
    best: Candidate | None = None
    for reading in readings:
        if best is not None and reading.score <= best.score:
            break
        candidate = _candidate(reading, turn, schema)
        if candidate is not None and (best is None or candidate.score > best.score):
            best = candidate
    return None if best is None else _proposal(best, turn)


def _candidate(reading: Reading, turn: Turn, schema: Schema) -> Candidate | None:
    act = _as_one_act(reading.act)
    if act is None or reading.skipped:
        return None
    scene = Scene(Notebook(turn.knowledge, schema), turn, asking=act.mood != "tell")
    score = reading.score
    if any(_eats_a_new_word(typed, meant, scene) for typed, meant in reading.corrections):
        return None
    score += CORRECTED_STATEMENT * (bool(reading.corrections) and not scene.asking)
    try:
        plan = _planned(act, scene)
    except Unsupported as cause:
        if not cause.args:
            return None
        refusal = Reply("unknown", cause.args[0])
        return Candidate(
            score + scene.doubt + REFUSAL, reading, scene, Plan("", lambda: refusal), refuses=True
        )
    except Unresolved as gap:
        question, hole = gap.question, gap.phrase
        plan = Plan("", lambda: turn.ask(question, pending=act, hole=hole))
        return Candidate(score + scene.doubt + QUESTION_BACK, reading, scene, plan, asks_back=True)
    if scene.unheard and act.cues == {"completed"}:
        return None
    # Among other domains, "what about the attendance" is more likely a new subject than a new fact.
    is_an_echo = act.mood == "tell" and "completed" in act.cues and not act.cues & {"correction", "also"}
    if is_an_echo and not turn.sole_domain and any(not _is_a_name(word, schema) for word in scene.unheard):
        return None
    return Candidate(score + scene.doubt, replace(reading, act=act), scene, plan)


def _is_a_name(word: str, schema: Schema) -> bool:
    return word.istitle() or bool(schema.name_kinds(word.lower()))


def _eats_a_new_word(typed: str, meant: str, scene: Scene) -> bool:
    """A tumpus is not a wumpus. Only a question is mended into the user's own words, and only surely."""
    if not any(f"{part}|{meant}" in scene.turn.knowledge for part in ("noun", "adjective", "individual")):
        return False
    return not scene.asking or (len(typed) < SURE_CORRECTION and sorted(typed.lower()) != sorted(meant))


def _as_one_act(act: Act) -> Act | None:
    if act.mood == "sequence" and act.content is not None:
        parts = [part for part in members(act.content) if isinstance(part, Act)]
        if any(part.mood != "tell" or part.setting or part.content is None for part in parts):
            return None
        act = replace(act, mood="tell", content=Group("and", tuple(p.content for p in parts if p.content)))
    if act.mood == "check" and act.setting and "question" not in act.cues:
        return None
    if act.mood == "tell" and "question" in act.cues:
        return replace(act, mood="check")
    if act.mood == "tell" and "completed" in act.cues and not act.cues & {"also", "about", "correction"}:
        return None
    return act


def _planned(act: Act, scene: Scene) -> Plan:
    if act.mood == "command" and isinstance(act.content, Event) and act.content.concept == "forget":
        return forget(act.content, scene)
    planners: dict[str, Callable[[Act, Scene], Plan]] = {"tell": tell, "check": check, "ask": ask}
    if act.mood not in planners:
        raise Unsupported()
    return planners[act.mood](act, scene)


def _proposal(best: Candidate, turn: Turn) -> Proposal | None:
    scene, plan, act = best.scene, best.plan, best.reading.act
    # New words chose among the readings. They are welcome here, so they do not weaken the bid.
    guessed = len({word.word for word in _content_words(act) if not word.known})
    score = min(best.score - NEW_WORD * guessed - scene.novelty, 0.0)
    if score < TOO_DOUBTFUL:
        return None
    is_question = act.mood in ("ask", "check") and not (best.refuses or best.asks_back)
    reply: Reply | None = None
    if not turn.sole_domain:
        is_statement = act.mood == "tell" and not (best.refuses or best.asks_back)
        follows = _follows_on(turn) and not scene.unheard and not best.refuses
        is_ours = is_statement or scene.heard or follows
        if not (is_ours or (is_question and checks_a_name(act) and not best.reading.corrections)):
            return None
        reply = _attempt(plan) if is_question else None
        score = score + _deference(best, reply, turn) if is_ours else LAST_RESORT

    def carry_out(_: Turn) -> Reply:
        result = reply or _attempt(plan)
        if is_question:
            push_mentions(scene)
        return replace(result, references=_references(act, scene))

    meaning = _resolved(act, scene)
    return Proposal(best.reading, score, carry_out, meaning, plan.paraphrase, refuses=best.refuses)


def _deference(best: Candidate, answer: Reply | None, turn: Turn) -> float:
    """How far to yield to the other domains, since an open vocabulary can read nearly anything."""
    scene, act = best.scene, best.reading.act
    score = REFUSAL_AMONG_OTHERS * best.refuses
    if act.mood == "tell" and scene.heard:
        return score + FAMILIAR_STATEMENT
    if act.mood == "tell":
        # "Lsit orders" has the shape of "Sam quits".
        words = _content_words(act)
        plain = any(
            getattr(w, "determiner", "") or scene.notebook.schema.name_kinds(w.concept) for w in words
        )
        thin = bool(scene.nameless) or (len(words) < 3 and not plain)
        return score + NEW_STATEMENT + THIN_STATEMENT * (thin and not _follows_on(turn))
    if answer is not None:
        empty = answer.truth == "unknown" or answer.rows == [] or answer.kind != "answer"
        score += NO_ANSWER * empty + STRANGE_WORD * len(scene.unheard)
        score += OLD_PRONOUN * (bool(scene.resolved) and not _follows_on(turn))
    return score


def _content_words(act: Act) -> list[Thing | Event | Quality]:
    return [part for part in walk(act) if isinstance(part, Thing | Event | Quality)]


def _follows_on(turn: Turn) -> bool:
    return turn.memory.last is not None and turn.memory.last.domain == turn.domain


def _attempt(plan: Plan) -> Reply:
    try:
        return plan.carry_out()
    except Unsupported as cause:
        return Reply("unknown", str(cause) or "I cannot work that out.")


def _references(act: Act, scene: Scene) -> tuple[tuple[str, str], ...]:
    pronouns = ((p.word, scene.resolved.get(id(p), "?")) for p in walk(act) if isinstance(p, Thing))
    name = Wording(scene.notebook).name
    return tuple(dict.fromkeys((word, name(term)) for word, term in pronouns if not is_variable(term)))


def _resolved(act: Act, scene: Scene) -> Act:
    """The act with each pronoun replaced by its referent, so that a fragment can build on it."""

    def change(part: Meaning) -> Meaning | None:
        term = scene.resolved.get(id(part))
        individual = scene.notebook.individual(term) if term and not is_variable(term) else None
        return Thing(individual.key, individual.label, "name") if individual else None

    resolved: Act = rewrite(act, change) if scene.resolved else act
    return resolved
