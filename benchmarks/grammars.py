"""Counts parses with the chart, checks the counts, and times it against NLTK and Lark.

    pip install nltk lark
    python benchmarks/grammars.py GRAMMAR.cfg SENTENCES.txt

Each line of SENTENCES is "count : words". Times are CPU seconds, and each parser has its own process.
"""

from __future__ import annotations

import argparse
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

Parse = Callable[[list[str]], object]
SENTENCES_FOR_LARK = 2
"""Lark takes seconds for each word of a large grammar, so it gets only the shortest sentences."""


def ours(path: Path) -> Parse:
    from rejoinder.chart._report import load_grammar, parse_words

    grammar = load_grammar(path)
    return lambda words: parse_words(grammar, words).count()


def nltk_left_corner(path: Path) -> Parse:
    """It only fills its chart: NLTK can count parses only by building every tree."""
    import nltk

    parser = nltk.LeftCornerChartParser(nltk.CFG.fromstring(path.read_text("latin-1")))

    def parse(words: list[str]) -> object:
        try:
            return parser.chart_parse(words)
        except ValueError:
            return None

    return parse


def lark_earley(path: Path) -> Parse:
    """It only builds its forest."""
    import lark

    from rejoinder.chart._report import load_grammar

    grammar = load_grammar(path)
    names: dict[str, str] = {}

    def name(symbol: str) -> str:
        return names.setdefault(symbol, f"{'WORD' if symbol[0] == chr(39) else 'phrase'}{len(names)}")

    patterns: dict[str, list[str]] = {}
    for rule in grammar.rules:
        patterns.setdefault(name(rule.category), []).append(" ".join(map(name, rule.pattern)))
    lines = [f"{category}: {' | '.join(alternatives)}" for category, alternatives in patterns.items()]
    lines.append(f"%declare {' '.join(short for short in names.values() if short.isupper())}")

    class Words(lark.lexer.Lexer):
        def __init__(self, _: object) -> None:
            pass

        def lex(self, text: str):
            return (lark.Token(names[f"'{word}'"], word) for word in text.split())

    parser = lark.Lark("\n".join(lines), start=name(grammar.start), lexer=Words, ambiguity="forest")

    def parse(words: list[str]) -> object:
        try:
            return all(f"'{word}'" in names for word in words) and parser.parse(" ".join(words))
        except lark.UnexpectedInput:
            return None

    return parse


PARSERS = {"ours": ours, "nltk": nltk_left_corner, "lark": lark_earley}


def time_parsing(parser: str, grammar: Path) -> None:
    parse = PARSERS[parser](grammar)
    sentences = [line.split() for line in sys.stdin]
    began = time.process_time()
    for words in sentences:
        parse(words)
    print(time.process_time() - began)


def run(command: list[object], sentences: list[str]) -> tuple[float, str]:
    """A process's CPU seconds and output."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    text = "".join(f"{sentence}\n" for sentence in sentences)
    done = subprocess.run([*map(str, command)], input=text, stdout=subprocess.PIPE, text=True, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout


def compare(path: Path, cases: Path, peers: list[str]) -> None:
    from rejoinder.chart._report import load_grammar, parse_words

    lines = [line for line in cases.read_text("latin-1").splitlines() if line.strip() and line[0] != "#"]
    counts, sentences = map(list, zip(*(line.split(" : ", 1) for line in lines), strict=True))
    command = [sys.executable, "-m", "rejoinder", "parse", "--grammar", path, "--count"]
    right = sum(map(str.__eq__, counts, run(command, sentences)[1].split()))
    print(f"{path.name}: {right} of {len(counts)} counts match")
    grammar = load_grammar(path)
    filtered, unfiltered = (
        sum(parse_words(grammar, sentence.split(), goal_filter).edges_built for sentence in sentences)
        for goal_filter in (True, False)
    )
    print(f"edges: {filtered:,} with the goal filter, {unfiltered:,} without ({unfiltered / filtered:.1f}x)")
    parsable = [sentence for count, sentence in zip(counts, sentences, strict=True) if count != "0"]
    for peer in peers:
        some = sorted(parsable, key=len)[:SENTENCES_FOR_LARK] if peer == "lark" else sentences
        whole = run(command, some)[0]
        alone = float(run([sys.executable, __file__, path, "--time", "ours"], some)[1])
        total, output = run([sys.executable, __file__, path, "--time", peer], some)
        print(
            f"{peer}, {len(some)} sentences: whole process {total:.1f} s to our {whole:.2f} s "
            f"({total / whole:.0f}x), parsing alone {float(output):.1f} s to our {alone:.3f} s "
            f"({float(output) / alone:.0f}x)"
        )


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("grammar", type=Path)
    arguments.add_argument("sentences", type=Path, nargs="?")
    arguments.add_argument("--peers", nargs="*", default=["nltk", "lark"], choices=["nltk", "lark"])
    arguments.add_argument("--time", choices=PARSERS, help="time one parser on standard input")
    options = arguments.parse_args()
    if options.time:
        time_parsing(options.time, options.grammar)
    elif options.sentences:
        compare(options.grammar, options.sentences, options.peers)
    else:
        arguments.error("name the file of sentences")


if __name__ == "__main__":
    main()
