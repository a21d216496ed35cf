"""Plays practice dialogues, and keeps each turn's candidates and whether they were right, to learn from."""

from __future__ import annotations

import gc
import pickle
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import cases
import judging

from rejoinder import RejoinderError
from rejoinder.plugin import Phrase, Reading
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret import doubt, search
from rejoinder_plugins.tables.interpret.ranking import Candidate, Ranking
from rejoinder_plugins.tables.learning.asking import Asker
from rejoinder_plugins.tables.replies import answers
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.understanding import settling
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.of_trees import checked_tree, leftovers_of
from rejoinder_plugins.tables.words.senses import Senses

RUNS, MARGIN = 44, 1.7
"""A wider search than a chat's, so that the learner also sees right readings that rank low."""
SECONDS_A_QUERY = 0.15
MOST_ROWS = 6000
CREDITS = {"exact": 1.0, "right": 0.8}


class Option(NamedTuple):
    reading: str
    prior: float
    features: Counter[str]
    traits: list[str]
    credit: float
    answer: int
    """Options with the same rows have the same number."""
    passes: bool
    """The check leaves nothing over."""
    answerable: bool
    is_a_follow_up: bool


class Example(NamedTuple):
    database: str
    dialogue: str
    said: str
    options: list[Option]


def examples_of(
    path: Path, data: Path | None, sample: int | None, jobs: int, kept_in: Path | None
) -> list[Example]:
    """With `kept_in`, a file of cases is played once, and later calls read what was gathered then."""
    saved = kept_in / f"{path.parent.name}-{path.stem}.pickle" if kept_in else None
    if saved is not None and saved.exists():
        return list(pickle.loads(saved.read_bytes()))
    groups = cases.by_setting(cases.read(path, data), sample).values()
    with ProcessPoolExecutor(jobs) as pool:
        examples = [example for found in pool.map(_play, groups) for example in found]
    if saved is not None:
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.write_bytes(pickle.dumps(examples))
    return examples


def _play(dialogues: Sequence[cases.Dialogue]) -> list[Example]:
    """Play one database's dialogues, going on from a right reading wherever one was found."""
    gc.set_threshold(100_000)
    setting, examples = dialogues[0].setting, []
    listener = _Listener(setting)
    with ExitStack() as stack:
        conversation = stack.enter_context(setting.conversation())
        stack.enter_context(patch.dict(search.learned("declining"), clear=True))
        stack.enter_context(patch.multiple(settling, rank=_rank_widely, checked_tree=listener.check))
        # Its trials of other words are no readings of what was said.
        stack.enter_context(patch.object(Asker, "asking_first", lambda _, attempt, *__: attempt.proposals))
        for name, _, turns in dialogues:
            conversation.say("/reset")
            for said, expected in turns:
                listener.expected, listener.options = expected, []
                conversation.say(said)
                if expected is not None:
                    examples.append(Example(setting.subject, name, said, listener.options))
    return examples


def _rank_widely(readings: Sequence[Reading], catalog: Any, context: Any) -> Ranking:
    return rank(readings, catalog, context, RUNS, MARGIN)


class _Listener:
    """Stands between the interpreter and the check."""

    def __init__(self, setting: cases.Setting) -> None:
        self._setting = setting
        self.expected: cases.Expectation | None = None
        self.options: list[Option] = []
        self._replies: dict[Any, dict[str, Any]] = {}

    def check(
        self, candidates: Sequence[Candidate], phrases: Sequence[Phrase], senses: Senses
    ) -> Meant | None:
        if self.expected is None or not candidates:
            return checked_tree(candidates, phrases, senses)
        self.options, seen = [], []
        for candidate in candidates:
            reply, scope = self._reply_to(candidate, self.expected), candidate.scope
            seen.append(rows := list(reply.get("rows") or ()))
            is_too_wide = "has" in self.expected and len(reply.get("columns") or ()) > 2
            verdict = (
                "wrong" if is_too_wide or not reply else judging.verdict(self.expected, reply, self._setting)
            )
            option = Option(
                paraphrase(candidate.selection, scope.schema),
                sum(prior for _, prior in candidate.evidence),
                doubt.features_of(candidate.evidence),
                doubt.traits(candidate, rows),
                CREDITS.get(verdict, 0.0),
                seen.index(rows),
                not leftovers_of(candidate, phrases, senses),
                scope.question is None and not scope.drops_a_column,
                bool(scope.built_on),
            )
            self.options.append(option)
        pairs = zip(candidates, self.options, strict=True)
        best = max(pairs, key=lambda pair: (pair[1].credit > 0, pair[1].passes, pair[0].score))[0]
        return checked_tree([best._replace(score=candidates[0].score)], phrases, senses)

    def _reply_to(self, candidate: Candidate, expected: cases.Expectation) -> dict[str, Any]:
        key = candidate.selection, candidate.scope.universal, "sql" in expected or "values" in expected
        if key not in self._replies:
            self._replies[key] = _run(candidate, rows_only=key[-1])
        return self._replies[key]


def _run(candidate: Candidate, rows_only: bool) -> dict[str, Any]:
    catalog, deadline = candidate.scope.catalog, time.process_time() + SECONDS_A_QUERY
    connection = catalog.source.database.conn
    connection.set_progress_handler(lambda: time.process_time() > deadline, 20_000)
    try:
        if rows_only:
            return {"kind": "answer", "rows": answers.fetch(candidate.selection, catalog, MOST_ROWS)}
        return vars(answers.answer(candidate.selection, catalog, candidate.scope.universal))
    except RejoinderError:
        return {}
    finally:
        connection.set_progress_handler(None, 0)
