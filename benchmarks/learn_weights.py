"""Learns tables/interpret/weights.toml from practice dialogues: how to rank readings, and when to decline.

    python benchmarks/learn_weights.py [--data FOLDER] CASES...

Every fifth database is held out of a first fit, to choose the threshold and to report figures. The weights
that ship are fitted on all of them.
"""

from __future__ import annotations

import argparse
import json
import math
import random
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import cases
import judging

from rejoinder import Conversation, RejoinderError
from rejoinder_plugins.tables import reasoner
from rejoinder_plugins.tables.interpret import ranking, search
from rejoinder_plugins.tables.replies import answers

RUNS, MARGIN, KEPT = 60, 2.2, 12
SECONDS_A_QUERY = 0.2
MOST_ROWS = 6000
EPOCHS, RATE, SHRINKAGE, SHARPNESS = 6, 0.08, 20.0, 2.0
CONFIDENCE_RATE, CONFIDENCE_SHRINKAGE = 0.06, 8.0
LEAST_DATABASES = 6
SMALLEST_WEIGHT = 0.05
FIXED = (
    "question: by whom", "value: an item of a list", "check", "mood: check",
    "join: inferred", "arithmetic", "result: yeses and noes", "question: a date, for",
    "superlative: averaged", "count: things per", "verb: a value, with",
    "follow-up: another measure", "superlative: nearest", "role: ",
    "amount: adds up", "follow-up: drops a time", "measure: the takings", "compared: an age",
    "carried: also", "count: misses", "topic: a year",
    "amount: how", "and: both, from inside, True", "and: either, True, True", "bare column: shown",
    "carried: sentence, False, True", "carried: to say which", "column: empty", "column: its table has",
    "columns: counted again", "columns: summarised again", "compared: far out", "compared: no such value",
    "defined", "fragment: a whole phrase", "frame: ", "join: by a role", "not: ", "owner: a reference",
    "pair: ", "parse", "passed over", "pronoun: its own head", "question: a choice from one", "result: ",
    "rule: ", "shows: a number, for who", "superlative: in a column", "superlative: only a name",
    "the same as", "unknown noun: classifies", "unknown noun: passed", "unknown noun: the", "value: clashes",
    "value: names its own head", "value: not in", "value: part, though a ", "value: part, though whole",
    "value: passed over", "verb: no use", "verb: unknown",
)  # fmt: skip
"""Features that keep their priors. The cases always have an answer, so they would teach overconfidence."""
PLAIN_CASES = [Path(__file__).with_name(f"{name}.cases") for name in ("ordinary", "sheets")]
PLAIN_WEIGHT = 6
"""Our own dialogues count several times, so that the quirks of a benchmark cannot outweigh plain sense."""
MOST_DOUBT_OF_NO_ROWS = -0.8
"""No case has an empty answer, and real questions do."""
EXTRA_COLUMN_CREDIT = 0.8
WANTED_PRECISION = {"one table, or a vocabulary": 0.7, "several tables": 0.8}
"""Each threshold is the lowest that gives this precision on the held-out turns of its kind."""


class Option(NamedTuple):
    prior: float
    features: Counter[str]
    credit: float
    answerable: bool
    shape: str


class Example(NamedTuple):
    database: str
    options: list[Option]
    kind_of_source: str


class Outcome(NamedTuple):
    features: dict[str, float]
    understood: bool
    """It is right, or would be with other columns shown."""
    right: bool


def gather(dialogues: list[cases.Dialogue]) -> list[Example]:
    """Play one database's dialogues, going on from a right reading wherever one was found."""
    with dialogues[0].setting.conversation() as conversation:
        return gather_from(conversation, dialogues)


def gather_from(conversation: Conversation, dialogues: list[cases.Dialogue]) -> list[Example]:
    setting = dialogues[0].setting
    real_rank, examples, kinds = reasoner.rank, [], set[str]()
    for _, _, turns in dialogues:
        conversation.say("/reset")
        for said, expected in turns:
            found: list[Option] = []

            def rank(
                readings: Any,
                catalog: Any,
                context: Any,
                expected: Any = expected,
                found: Any = found,
                margin: float = 0.0,
            ) -> Any:
                if margin:
                    return real_rank(readings, catalog, context, margin=margin)
                kinds.add(ranking.kind_of_source(catalog))
                result = real_rank(readings, catalog, context, RUNS, MARGIN)
                kept = result.candidates[:KEPT]
                if expected is None or not kept:
                    return result
                options = [option(c, expected, setting) for c in kept]
                credits = [each.credit for each in options]
                found[:] = [*(found if not context.same_line else ()), *options]
                best = max(zip(kept, credits, strict=True), key=lambda pair: (pair[1] > 0, pair[0].score))[0]
                return result._replace(candidates=[best._replace(score=kept[0].score)])

            reasoner.rank = rank  # type: ignore[assignment]
            conversation.say(said)
            reasoner.rank = real_rank
            if expected is not None:
                examples.append(Example(setting.subject, found, next(iter(kinds), "")))
    return examples


def option(candidate: ranking.Candidate, expected: Any, setting: cases.Setting) -> Option:
    reply = reply_to(candidate, rows_only="sql" in expected or "values" in expected)
    is_too_wide = "has" in expected and len(reply.get("columns") or ()) > 2
    verdict = "wrong" if is_too_wide or not reply else judging.verdict(expected, reply, setting)
    return Option(
        sum(prior for _, prior in candidate.evidence),
        Counter(name for name, _ in candidate.evidence),
        {"exact": 1.0, "right": EXTRA_COLUMN_CREDIT}.get(verdict, 0.0),
        not candidate.scope.leaves_something_out and candidate.scope.question is None,
        ranking.shape(candidate, reply.get("rows") or []),
    )


def reply_to(candidate: ranking.Candidate, rows_only: bool) -> dict[str, Any]:
    catalog, deadline = candidate.scope.catalog, time.process_time() + SECONDS_A_QUERY
    catalog.source.database.conn.set_progress_handler(lambda: time.process_time() > deadline, 20_000)
    try:
        if rows_only:
            return {"kind": "answer", "rows": answers.fetch(candidate.selection, catalog, MOST_ROWS)}
        return vars(answers.answer(candidate.selection, catalog, candidate.scope.universal))
    except RejoinderError:
        return {}


def general_features(examples: Sequence[Example]) -> set[str]:
    """Only a feature that is seen with several databases can be said to hold for any."""
    seen = defaultdict(set)
    for example in examples:
        for name in {name for option in example.options for name in option.features}:
            seen[name].add(example.database)
    return {name for name, databases in seen.items() if len(databases) >= LEAST_DATABASES}


def score(option: Option, weights: dict[str, float]) -> float:
    return option.prior + sum(weights.get(name, 0.0) * count for name, count in option.features.items())


class Adagrad:
    def __init__(self, rate: float) -> None:
        self.rate, self.weights = rate, defaultdict[str, float](float)
        self._squares = defaultdict[str, float](lambda: 0.5)

    def step(self, gradient: dict[str, float], shrinkage: dict[str, float]) -> None:
        for name, slope in gradient.items():
            slope -= shrinkage[name] * self.weights[name]
            self._squares[name] += slope * slope
            self.weights[name] += self.rate * slope / math.sqrt(self._squares[name])


def shrinkage_for(feature_sets: Iterable[Iterable[str]], strength: float) -> dict[str, float]:
    uses = Counter(name for names in feature_sets for name in names)
    return {name: strength / count for name, count in uses.items()}


def fit_ranking(examples: Sequence[Example], allowed: set[str]) -> dict[str, float]:
    """Maximise the probability of the right readings. The weights are changes to the priors in the code."""
    useful = []
    for example in examples:
        credits = [option.credit for option in example.options]
        if credits and max(credits) > min(credits):
            names = {name for option in example.options for name in option.features} & allowed
            names = {name for name in names if not name.startswith(FIXED)}
            varying = sorted(n for n in names if len({o.features[n] for o in example.options}) > 1)
            vectors = [[(n, o.features[n]) for n in varying if o.features[n]] for o in example.options]
            useful.append((example.options, varying, vectors))
    shrinkage = shrinkage_for((varying for _, varying, _ in useful), SHRINKAGE)
    learner, shuffler = Adagrad(RATE), random.Random(0)
    for _ in range(EPOCHS):
        shuffler.shuffle(useful)
        for options, varying, vectors in useful:
            scores = [
                o.prior + sum(learner.weights[n] * c for n, c in v)
                for o, v in zip(options, vectors, strict=True)
            ]
            odds = [math.exp(SHARPNESS * (value - max(scores))) + 1e-12 for value in scores]
            total, good = sum(odds), sum(p * o.credit for p, o in zip(odds, options, strict=True))
            gradient = dict.fromkeys(varying, 0.0)
            for p, option, vector in zip(odds, options, vectors, strict=True):
                pull = SHARPNESS * (p * option.credit / good - p / total)
                for name, count in vector:
                    gradient[name] += pull * count
            learner.step(gradient, shrinkage)
    return dict(learner.weights)


def outcomes(examples: Sequence[Example], weights: dict[str, float], allowed: set[str]) -> list[Outcome]:
    """One for each turn that would be answered."""
    results = []
    for example in examples:
        ranked = sorted(((score(o, weights), o) for o in example.options), key=lambda pair: -pair[0])
        if ranked and (best := ranked[0][1]).answerable:
            rivals = [value for value, o in ranked if is_rival(o, best)]
            features = ranking.doubt_features(
                ranked[0][0], best.prior, rivals, {*best.features.keys() & allowed, best.shape}
            )
            understood = any(o.credit for o in example.options if not is_rival(o, best))
            results.append(Outcome(features, understood, best.credit > 0))
    return results


def is_rival(other: Option, best: Option) -> bool:
    ties = other is not best and other.features == best.features
    return ties or ranking.gist(other.features) != ranking.gist(best.features)


def probability(features: dict[str, float], weights: dict[str, float]) -> float:
    return 1 / (1 + math.exp(-sum(weights.get(name, 0.0) * value for name, value in features.items())))


def fit_confidence(results: list[Outcome]) -> dict[str, float]:
    shrinkage = shrinkage_for((result.features for result in results), CONFIDENCE_SHRINKAGE)
    learner, shuffler, results = Adagrad(CONFIDENCE_RATE), random.Random(0), list(results)
    for _ in range(EPOCHS):
        shuffler.shuffle(results)
        for features, understood, _ in results:
            error = understood - probability(features, learner.weights)
            learner.step({name: error * value for name, value in features.items()}, shrinkage)
    learner.weights[ranking.NO_ROWS] = max(learner.weights[ranking.NO_ROWS], MOST_DOUBT_OF_NO_ROWS)
    return dict(learner.weights)


def lowest_threshold(judged: list[tuple[float, bool]], precision: float) -> float:
    def is_precise(threshold: float) -> bool:
        answered = [right for confidence, right in judged if confidence >= threshold]
        return sum(answered) >= precision * len(answered)

    return next(filter(is_precise, (step / 50 for step in range(51))))


def report(
    name: str, examples: Sequence[Example], judged: list[tuple[float, bool]], thresholds: Sequence[float]
) -> None:
    reachable = sum(any(option.credit for option in example.options) for example in examples)
    figures = []
    for threshold in thresholds:
        answered = [right for confidence, right in judged if confidence >= threshold]
        right, precision = sum(answered) / len(examples), sum(answered) / max(len(answered), 1)
        figures.append(f"{threshold:.2f}: {100 * right:.1f}/{100 * precision:.1f}")
    print(f"{name}: {len(examples)} held-out turns, a right candidate for {reachable / len(examples):.1%}")
    print("  right/precision at each threshold:", *figures)


def write(sections: dict[str, dict[str, float]]) -> None:
    lines = ["# Written by benchmarks/learn_weights.py. docs/accuracy.md explains the three parts."]
    for section, weights in sections.items():
        kept = sorted((name, weight) for name, weight in weights.items() if abs(weight) >= SMALLEST_WEIGHT)
        lines += ["", f"[{section}]", *(f"{json.dumps(name)} = {weight:.2f}" for name, weight in kept)]
    search.WEIGHTS_FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")


def collect(path: Path, data: Path | None, sample: int | None, jobs: int) -> list[Example]:
    groups = cases.by_setting(cases.read(path, data), sample).values()
    with ProcessPoolExecutor(jobs) as pool:
        return [example for found in pool.map(gather, groups) for example in found]


def learn(by_file: dict[str, list[Example]], plain: list[Example]) -> None:
    databases = sorted({example.database for found in by_file.values() for example in found})
    held_out_databases = set(databases[::5]) - {example.database for example in plain}

    def is_held_out(example: Example) -> bool:
        return example.database in held_out_databases

    examples = [example for found in by_file.values() for example in found] + plain * PLAIN_WEIGHT
    allowed = general_features(examples)
    training = [example for example in examples if not is_held_out(example)]
    weights = fit_ranking(training, allowed)
    confidence = fit_confidence(outcomes(training, weights, allowed))

    def judged(among: Iterable[Example]) -> list[tuple[float, bool]]:
        results = outcomes(list(filter(is_held_out, among)), weights, allowed)
        return [(probability(features, confidence), right) for features, _, right in results]

    thresholds = {
        kind: lowest_threshold(judged(e for e in examples if e.kind_of_source == kind), precision)
        for kind, precision in WANTED_PRECISION.items()
    }
    for name, found in by_file.items():
        if held_out := list(filter(is_held_out, found)):
            report(name, held_out, judged(found), sorted({0.0, *thresholds.values()}))
    weights = fit_ranking(examples, allowed)
    write(
        {
            "declining": thresholds,
            "ranking": weights,
            "confidence": fit_confidence(outcomes(examples, weights, allowed)),
        }
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder that headers call {data}")
    parser.add_argument("cases", type=Path, nargs="+")
    parser.add_argument("--sample", type=int, help="dialogues to take from each file")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    search.learned("declining").clear()
    play = partial(collect, data=options.data, sample=options.sample, jobs=options.jobs)
    plain = [example for path in PLAIN_CASES for example in play(path)]
    learn({path.stem: play(path) for path in options.cases}, plain)


if __name__ == "__main__":
    main()
