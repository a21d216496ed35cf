"""Learns tables/interpret/weights.toml from practice dialogues: how to rank readings, and when to decline.

    python benchmarks/learn_weights.py [--data FOLDER] [--keep FOLDER] CASES...

It starts from the weights that are there, so a sample is enough after a small change. Empty their sections to
start afresh. The figures that are printed come from fits that left out each turn's own database.
"""

from __future__ import annotations

import argparse
import json
import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from gathering import Example, Option, examples_of

from rejoinder_plugins.tables.interpret import doubt, search
from rejoinder_plugins.tables.understanding.of_trees import RUNNER_UP

EPOCHS, RATE, SHRINKAGE, SHARPNESS = 6, 0.08, 80.0, 2.0
CONFIDENCE_RATE, CONFIDENCE_SHRINKAGE = 0.06, 8.0
FOLDS = 3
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
SETTLED = ("shows", "each: by", "columns: ", "as last time")
"""They choose the columns to show. Users' scripts compare an answer's text, so these keep their weights."""
PLAIN_CASES = [Path(__file__).with_name(f"{name}.cases") for name in ("ordinary", "sheets")]
PLAIN_WEIGHT = 6
"""Our own dialogues count several times, so that the quirks of a benchmark cannot outweigh plain sense."""
MOST_DOUBT_OF_NO_ROWS = -0.8
"""No case has an empty answer, and real questions do."""
LEAST_CHANCE = 0.5
"""A reading that is less likely than this to be right is offered, whatever the source."""
REPORTED_CHANCES = (0.0, 0.4, 0.5, 0.6, 0.7, 0.8)

Weights = dict[str, float]


class Outcome(NamedTuple):
    causes: dict[str, float]
    understood: bool
    """It is right, or would be with other columns shown."""
    right: bool
    trust: float


def general_features(examples: Sequence[Example]) -> set[str]:
    """Only a feature that is seen with several databases can be said to hold for any."""
    seen = defaultdict(set)
    for example in examples:
        for name in {name for option in example.options for name in (*option.features, *option.traits)}:
            seen[name].add(example.database)
    return {name for name, databases in seen.items() if len(databases) >= LEAST_DATABASES}


def score(option: Option, weights: dict[str, float]) -> float:
    return option.prior + sum(weights.get(name, 0.0) * count for name, count in option.features.items())


class Adagrad:
    """Each weight is drawn back towards where it started."""

    def __init__(self, rate: float, start: Weights) -> None:
        self.rate, self.weights, self._start = rate, defaultdict[str, float](float, start), start
        self._squares = defaultdict[str, float](lambda: 0.5)

    def step(self, gradient: dict[str, float], shrinkage: dict[str, float]) -> None:
        for name, slope in gradient.items():
            slope -= shrinkage[name] * (self.weights[name] - self._start.get(name, 0.0))
            self._squares[name] += slope * slope
            self.weights[name] += self.rate * slope / math.sqrt(self._squares[name])


def shrinkage_for(feature_sets: Iterable[Iterable[str]], strength: float) -> dict[str, float]:
    uses = Counter(name for names in feature_sets for name in names)
    return {name: strength / count for name, count in uses.items()}


def fit_ranking(examples: Sequence[Example], allowed: set[str]) -> dict[str, float]:
    """Maximise the probability of the right readings. The weights are changes to the priors in the code."""
    start, useful = search.learned("ranking"), []
    for example in examples:
        # What the check rules out need not be outranked.
        options = [option for option in example.options if option.passes or option.credit]
        if len({option.credit for option in options}) > 1:
            names = {name for option in options for name in option.features} & allowed
            names = {name for name in names if not name.startswith(FIXED + SETTLED)}
            varying = sorted(n for n in names if len({o.features[n] for o in options}) > 1)
            vectors = [[(n, o.features[n]) for n in varying if o.features[n]] for o in options]
            unlearned = {n: w for o in options for n in o.features if n not in names and (w := start.get(n))}
            useful.append((options, varying, vectors, [score(o, unlearned) for o in options]))
    shrinkage = shrinkage_for((varying for _, varying, *_ in useful), SHRINKAGE)
    learner, shuffler = Adagrad(RATE, start), random.Random(0)
    for _ in range(EPOCHS):
        shuffler.shuffle(useful)
        for options, varying, vectors, bases in useful:
            scores = [
                base + sum(learner.weights[n] * c for n, c in v)
                for base, v in zip(bases, vectors, strict=True)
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


def outcome(example: Example, weights: Weights, allowed: set[str]) -> Outcome | None:
    """None for a turn that would not be answered, however sure the model was."""
    ranked = sorted(((score(o, weights), o) for o in example.options), key=lambda pair: -pair[0])
    passed = [(value, o) for value, o in ranked if o.passes and value > ranked[0][0] - search.MARGIN]
    if not passed or not passed[0][1].answerable:
        return None
    (top, best), *others = passed
    rivals = [(value, o) for value, o in others if doubt.is_rival(o.features, best.features)]
    differing = [(value, o) for value, o in rivals if o.answer != best.answer]
    if any(o.features == best.features for _, o in differing):
        return None
    names = {*best.features, *best.traits} & allowed
    if not ranked[0][1].passes:
        names.add(RUNNER_UP)
    understood = any(o.credit for _, o in passed if all(o is not rival for _, rival in rivals))
    causes = doubt.causes(top, best.prior, [value for value, _ in differing], names)
    return Outcome(
        causes, understood, best.credit > 0, doubt.CHANCE_LAST_WAS_RIGHT if best.is_a_follow_up else 1.0
    )


def fit_confidence(outcomes: Iterable[Outcome | None]) -> Weights:
    results = [result for result in outcomes if result is not None]
    shrinkage = shrinkage_for((result.causes for result in results), CONFIDENCE_SHRINKAGE)
    learner, shuffler = Adagrad(CONFIDENCE_RATE, search.learned("confidence")), random.Random(0)
    for _ in range(EPOCHS):
        shuffler.shuffle(results)
        for causes, understood, *_ in results:
            error = understood - doubt.chance(causes, learner.weights)
            learner.step({name: error * value for name, value in causes.items()}, shrinkage)
    learner.weights[doubt.NO_ROWS] = max(learner.weights[doubt.NO_ROWS], MOST_DOUBT_OF_NO_ROWS)
    return dict(learner.weights)


def report(name: str, examples: Sequence[Example], judged: Sequence[tuple[float, bool]]) -> None:
    reachable = sum(any(option.credit for option in example.options) for example in examples)
    figures = []
    for least in REPORTED_CHANCES:
        answered = [right for chance, right in judged if chance >= least]
        right, precision = sum(answered) / len(examples), sum(answered) / max(len(answered), 1)
        figures.append(f"{least:.1f}: {100 * right:.1f}/{100 * precision:.1f}")
    print(
        f"{name:22}{len(examples):6} turns, {reachable / len(examples):4.0%} reachable.", *figures, sep="  "
    )


def write(sections: Mapping[str, Weights]) -> None:
    lines = ["# Written by benchmarks/learn_weights.py. docs/accuracy.md explains the three parts."]
    for section, weights in sections.items():
        kept = sorted((name, weight) for name, weight in weights.items() if abs(weight) >= SMALLEST_WEIGHT)
        lines += ["", f"[{section}]", *(f"{json.dumps(name)} = {weight:.2f}" for name, weight in kept)]
    search.WEIGHTS_FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")


def learn(by_file: Mapping[str, list[Example]], plain: list[Example]) -> dict[str, Weights]:
    examples = [example for found in by_file.values() for example in found] + plain * PLAIN_WEIGHT
    databases = sorted({example.database for example in examples})
    fold = {database: place % FOLDS for place, database in enumerate(databases)}
    allowed = general_features(examples)

    def outside(number: int) -> list[Example]:
        return [example for example in examples if fold[example.database] != number]

    # Doubt is learned from rankings that had not seen the database, as they will not have in use.
    rankings = [fit_ranking(outside(number), allowed) for number in range(FOLDS)]
    outcomes = {id(e): outcome(e, rankings[fold[e.database]], allowed) for e in examples}
    confidences = [fit_confidence(outcomes[id(e)] for e in outside(number)) for number in range(FOLDS)]
    print("Right/precision on held-out databases, at each least chance:")
    for name, found in {**by_file, "our own": plain}.items():
        results = [(outcomes[id(e)], confidences[fold[e.database]]) for e in found]
        report(
            name, found, [(r.trust * doubt.chance(r.causes, weights), r.right) for r, weights in results if r]
        )
    return {
        "declining": {"below": LEAST_CHANCE},
        "ranking": fit_ranking(examples, allowed),
        "confidence": fit_confidence(outcomes[id(e)] for e in examples),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder that headers call {data}")
    parser.add_argument("cases", type=Path, nargs="+")
    parser.add_argument("--sample", type=int, help="dialogues to take from each file")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument(
        "--keep", type=Path, help="a folder for what is gathered, so as to fit it again quickly"
    )
    options = parser.parse_args()
    play = partial(
        examples_of, data=options.data, sample=options.sample, jobs=options.jobs, kept_in=options.keep
    )
    plain = [example for path in PLAIN_CASES for example in play(path)]
    write(learn({f"{path.parent.name}/{path.stem}": play(path) for path in options.cases}, plain))


if __name__ == "__main__":
    main()
