"""Tries readings on copies of the world, and proposes the one that goes best."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from rejoinder.meanings import Act, Thing, walk
from rejoinder.memory import Memory
from rejoinder.plugin import Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things.answering import quantities
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import World
from rejoinder_plugins.network.things.reading.atoms import Atom, atoms_of, is_inverted
from rejoinder_plugins.network.things.reading.gathering import phrases_of
from rejoinder_plugins.network.things.repeats import is_repeatable, repeated
from rejoinder_plugins.network.things.sentence import Sentence
from rejoinder_plugins.network.things.wording import Objection, Wording

WORLD = "world-1"
"""The key in the domain's knowledge. Its number is the version of the stored form."""
READINGS_TRIED = 4
CLOSE_BEHIND = 0.5
CASE_LEFT_OPEN = -0.04
IN_PIECES, WEAKEST_WHOLE = -2.5, -5.0
DOUBTFUL, REFUSED = -6.5, -8.0
"""Both are low enough that the parser is asked for its reading in pieces, which may do better."""
OURS_TO_REFUSE = -4.5
WORD_PROBLEM = 6.0
"""Keeps every sentence of a problem from a domain that learns any words, and so parses prose better."""
_OTHER_DOMAINS_CUES = frozenset({"also", "only", "without"})


class Outcome(NamedTuple):
    reply: Reply
    score: float
    world: World | None = None
    memory: Memory | None = None
    provisional: bool = False


class Bidder:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._wordings: dict[str, Wording] = {}

    def _words(self, turn: Turn) -> Wording:
        if turn.language not in self._wordings:
            self._wordings[turn.language] = Wording(self._network, turn.language)
        return self._wordings[turn.language]

    def _scene(self, turn: Turn) -> Scene:
        world = turn.knowledge.get(WORLD) or World()
        line = turn.memory.sentence - turn.sentences_before
        return Scene(self._network, world, line)

    def proposals(self, readings: Sequence[Reading], turn: Turn) -> Iterator[Proposal]:
        tried: list[tuple[list[Atom], bool]] = []
        refused: Reading | None = None
        world = turn.knowledge.get(WORLD) or World()
        for reading in (replace(r, act=repeated(r.act, world)) for r in sorted(readings, key=_preference)):
            atoms = atoms_of(reading.act)
            key = (atoms, is_inverted(reading.act))
            # Ellipsis has no structure to work on in pieces, and may lose the new value there.
            unsound = reading.act.mood == "pieces" and "completed" in reading.act.cues
            if (
                not atoms
                or unsound
                or key in tried
                or _is_for_tables(reading.act)
                or _is_far_behind(reading, refused)
            ):
                continue
            tried.append(key)
            outcome = self._outcome(reading, atoms, turn)
            refuses = outcome.world is None
            # Of two senses of a verb, the one whose cases can all be filled is the one that was meant.
            waits = _leaves_a_case_open(outcome, turn)
            score = outcome.score + CASE_LEFT_OPEN * waits
            yield Proposal(
                reading, score, partial(_commit, outcome), refuses=refuses, provisional=outcome.provisional
            )
            if len(tried) == READINGS_TRIED or not (refuses or waits):
                break
            refused = refused or (reading if refuses else None)

    def _outcome(self, reading: Reading, atoms: list[Atom], turn: Turn) -> Outcome:
        scene, scratch, act, words = self._scene(turn), replace(turn), reading.act, self._words(turn)
        whole = act.mood != "pieces"
        score = (
            min(max(reading.score, WEAKEST_WHOLE), 0.0) if whole else IN_PIECES - len(reading.corrections) / 2
        )
        sentence = Sentence(scene, scratch, words, act, phrases_of(atoms, self._network))
        try:
            reply = sentence.reply()
        except Objection as objection:
            if not objection.certain and turn.sentences_after and sentence.is_background():
                return Outcome(Reply("ack", ""), DOUBTFUL, self._scene(turn).frozen(), turn.memory)
            refused = (
                REFUSED if whole or turn.sole_domain or not sentence.asks_in_our_terms() else OURS_TO_REFUSE
            )
            score = score if objection.certain else refused + score / 100
            return Outcome(
                Reply(objection.kind, objection.text), score, provisional=sentence.asks_in_our_terms()
            )
        if reply.kind == "answer" and act.mood != "fragment":
            scene.note(question=act if is_repeatable(act) and not turn.sentences_before else None)
        shaky = (
            reply.kind == "clarify"
            or sentence.leaves_a_value_out
            or bool(scene.world.loose_ends)
            or reading.score < WEAKEST_WHOLE
        )
        if (
            not turn.sole_domain
            and (turn.sentences_before or turn.sentences_after)
            and sentence.is_word_problem()
        ):
            scene.note(problem_line=scene.line)
        claimed = scene.world.problem_line == scene.line
        if whole and shaky and turn.language == "en":
            score = DOUBTFUL + min(reading.score - WEAKEST_WHOLE, 0.0) / 2
            return Outcome(reply, score, scene.frozen(), scratch.memory, provisional=True)
        score = score + sentence.doubt
        if claimed:
            score = max(score, IN_PIECES - 1) + WORD_PROBLEM
        return Outcome(reply, score, scene.frozen(), scratch.memory)

    def pass_over(self, sentence: str, turn: Turn) -> Reply | None:
        """A sentence of background can be left out, but not one with a number in it, nor a question."""
        if any(map(str.isdigit, sentence)) or sentence.rstrip().endswith("?"):
            return None
        words, scene = self._words(turn), self._scene(turn)
        reply = Reply("ack", "")
        if scene.asked() and turn.sentences_before and not turn.sentences_after:
            try:
                reply = quantities.answer(scene, words, turn)
            except Objection as objection:
                return Reply(objection.kind, objection.text)
            turn.knowledge[WORLD] = scene.frozen()
        return replace(reply, notes=(*reply.notes, words.say("passed_over", words=sentence)))


def _leaves_a_case_open(outcome: Outcome, turn: Turn) -> bool:
    traps = outcome.memory.traps if outcome.memory else ()
    earlier = [trap.payload for trap in turn.memory.traps]
    return any(trap.purpose == "case" and trap.payload not in earlier for trap in traps)


def _is_far_behind(reading: Reading, refused: Reading | None) -> bool:
    """Once a sentence is refused, a clearly worse parse that happens to have an answer is a misreading."""
    if refused is None or refused.act.mood == "fragment":
        return False
    strange = any(isinstance(part, Thing) and not part.known for part in walk(reading.act))
    return reading.score < refused.score - CLOSE_BEHIND or (strange and "completed" in reading.act.cues)


def _preference(reading: Reading) -> float:
    """A fragment is first tried as it stands, since it may vary the last calculation."""
    return -reading.score + 1.0 * ("completed" in reading.act.cues)


def _is_for_tables(act: Act) -> bool:
    """ "Add the totals" and "keep those" read as requests too, but here they are only ever commands."""
    return (
        act.mood in ("ask", "fragment")
        and "question" not in act.cues
        and not act.cues.isdisjoint(_OTHER_DOMAINS_CUES)
    )


def _commit(outcome: Outcome, turn: Turn) -> Reply:
    if outcome.world is not None and outcome.memory is not None:
        turn.knowledge[WORLD], turn.memory = outcome.world, outcome.memory
    return outcome.reply
