"""Writes the pruned copy of WordNet that the tables reasoner ships.

    python benchmarks/prune_wordnet.py /usr/share/wordnet

The folder holds WordNet 3.0's data.noun and index files, as Debian's wordnet-base installs them.
"""

from __future__ import annotations

import gzip
import re
import sys
from collections import Counter
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.words.thesaurus import FOLDER
from rejoinder_plugins.word_counts import count_of

MOST_SENSES = 7
MOST_DEFINING_WORDS = 5
COMMON_SENSES, FEW_KINDS, FAMILIAR = 3, 30, 500
DOMINANT = 0.75
VAGUE = {"someone", "something", "person", "act", "thing", "used", "part", "usually", "especially", "kind"}


class Synset(NamedTuple):
    broader: list[str]
    definition: str


def lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith(" ")]


def read_synsets(folder: Path) -> tuple[dict[str, Synset], set[tuple[str, str]]]:
    """The synsets by offset, and the pairs of an offset and a word that is no proper name in it."""
    synsets, common = {}, set()
    for line in lines(folder / "data.noun"):
        fields, _, gloss = line.partition(" | ")
        offset, _, _, count, *rest = fields.split()
        common.update((offset, word) for word in rest[: 2 * int(count, 16) : 2] if word.islower())
        broader = [rest[place + 1] for place, symbol in enumerate(rest) if symbol == "@"]
        synsets[offset] = Synset(broader, re.sub(r"\(.*?\)", "", gloss).partition(";")[0])
    return synsets, common


def is_everyday(lemma: str) -> bool:
    words = lemma.split("_")
    if len(words) == 1:
        return lemma.isalpha() and len(lemma) > 2 and lemma not in CLOSED_WORDS and count_of(lemma) > 0
    return len(words) == 2 and all(word.isalpha() and count_of(word) > 1500 for word in words)


def main(folder: Path) -> None:
    synsets, common = read_synsets(folder)
    senses: dict[str, list[str]] = {}
    every_sense: dict[str, list[str]] = {}
    for lemma, _, count, *rest in map(str.split, lines(folder / "index.noun")):
        every_sense[lemma] = rest[-int(count) :]
        if is_everyday(lemma) and (own := [o for o in every_sense[lemma] if (o, lemma) in common]):
            senses[lemma] = own[:MOST_SENSES]
    members: dict[str, list[tuple[str, int]]] = {}
    for lemma, offsets in senses.items():
        for rank, offset in enumerate(offsets):
            members.setdefault(offset, []).append((lemma, rank))
    write_senses(synsets, members, senses)
    write_synonyms(folder, synsets, members, senses, every_sense)
    notice = takewhile(lambda line: line.startswith(" "), (folder / "data.noun").read_text().splitlines())
    (FOLDER / "LICENSE").write_text("".join(f"{line.strip().partition(' ')[2].strip()}\n" for line in notice))


def write_senses(
    synsets: dict[str, Synset], members: dict[str, list[tuple[str, int]]], senses: dict[str, list[str]]
) -> None:
    kept = list(members)
    for offset in kept:
        kept += [
            other
            for other in synsets[offset].broader
            if members.setdefault(other, []) == [] and other not in kept
        ]
    numbers = {offset: number for number, offset in enumerate(sorted(kept))}
    rows = []
    for offset in numbers:
        said = map(singular, re.findall(r"[a-z]+", synsets[offset].definition))
        defining = [word for word in dict.fromkeys(said) if word in senses and word not in VAGUE]
        words = " ".join(f"{lemma}{rank}" for lemma, rank in members[offset])
        broader = " ".join(str(numbers[other]) for other in synsets[offset].broader)
        rows.append(f"{words}|{broader}|{' '.join(defining[:MOST_DEFINING_WORDS])}\n")
    (FOLDER / "senses.txt.gz").write_bytes(gzip.compress("".join(rows).encode(), mtime=0))


def write_synonyms(
    folder: Path,
    synsets: dict[str, Synset],
    members: dict[str, list[tuple[str, int]]],
    senses: dict[str, list[str]],
    every_sense: dict[str, list[str]],
) -> None:
    """A word is listed with the others whose first or second sense is the one that it nearly always has.

    So are, where it is seldom anything but a noun, those that share its common senses, and those for a kind
    of it, if there are few kinds: a performer may be an actor. The reverse is not safe.
    """
    uses: Counter[str] = Counter()
    noun_uses: Counter[str] = Counter()
    first_uses: Counter[str] = Counter()
    for key, number, count in map(str.split, lines(folder / "cntlist.rev")):
        lemma, _, kind = key.partition("%")
        uses[lemma] += int(count)
        noun_uses[lemma] += int(count) * (kind[0] == "1")
        first_uses[lemma] += int(count) * (kind[0] == "1" and number == "1")
    others = {line.split()[0] for name in ("adj", "verb") for line in lines(folder / f"index.{name}")}
    kinds: dict[str, list[str]] = {}
    for offset, synset in synsets.items():
        for broader in synset.broader:
            kinds.setdefault(broader, []).append(offset)
    rows = []
    for lemma, (first, *_) in senses.items():
        has_one_sense = len(every_sense[lemma]) == 1 and lemma not in others
        is_dominant = uses[lemma] > 2 and first_uses[lemma] >= DOMINANT * uses[lemma]
        same = [word for word, rank in members[first] if rank < 2 and word != lemma]
        same *= (has_one_sense or is_dominant) and first == every_sense[lemma][0]
        if lemma not in others or noun_uses[lemma] > DOMINANT * uses[lemma]:
            for own_rank, offset in enumerate(senses[lemma][:COMMON_SENSES]):
                same += [word for word, rank in members[offset] if own_rank + rank <= COMMON_SENSES]
            narrower = kinds.get(first, []) if len(kinds.get(first, ())) <= FEW_KINDS else []
            same += [
                word
                for offset in narrower
                for word, rank in members.get(offset, ())
                if rank == 0 and count_of(word) > FAMILIAR
            ]
        if same := [word for word in dict.fromkeys(same) if word != lemma]:
            rows.append(f"{lemma} {' '.join(same)}\n")
    (FOLDER / "synonyms.txt.gz").write_bytes(gzip.compress("".join(rows).encode(), mtime=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
