"""Feeds one of our readers with generated input. Anything but a RejoinderError is a fault.

pip install atheris
python benchmarks/fuzz.py TARGET -max_total_time=60 -timeout=5
"""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import atheris

from rejoinder import RejoinderError

Reader = Callable[[bytes], object]
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


def saved(content: bytes, name: str) -> Path:
    (FOLDER / name).write_bytes(content)
    return FOLDER / name


def data_file(name: str) -> Reader:
    from rejoinder_plugins.tables.sources import importing, open_files  # noqa: F401

    return lambda content: open_files([saved(content, name)]).database.close()


def table() -> tuple[Reader, list[str]]:
    return data_file("stock.csv"), [
        'Item,Bin,Price,Checked\nRivet,007,"$1,250.50",31/01/2023 2:05 PM\nCrème,NA,(8.00),1/2/23\n',
        "Stock\n\nItem;Mass;Due date\n;[kg];\na;1.234,5;44957\nb;4E-03;44958\nTotal;1234,5;\nSource: us\n",
        "sep=|\n| a | b |\n|---|---|\n| 5% | 2023-01-31T10:00:00Z |\n",
    ]


def json_file() -> tuple[Reader, list[str]]:
    return data_file("stock.json"), [
        '[{"a": {"b": 1.5}, "c": [1, "\\ud800"]}, {"d": null, "e": true}]',
        '{"columns": ["a"], "data": [[1], [2]]}',
        '{"x": [{"a": 1}], "y": {"z": [[1, 2]]}}',
        '{"a": {"0": 1}, "b": {"0": 2}}\n{"a": []}',
    ]


def grammar() -> tuple[Reader, list[str]]:
    from rejoinder.chart._report import report

    def read(content: bytes) -> object:
        return list(report(saved(content, "toy.cfg"), ["", "a", "a b a", "a a a a b"], count=False))

    return read, ["%start S\nS -> S S | 'a' A | \\\n A\nA -> \"b\" | | S # remark\n"]


def utterance() -> tuple[Reader, list[str]]:
    from rejoinder import Conversation

    conversation = Conversation()
    seeds = [
        "Who composed Aida in 1871?\nand 'The Messiah'?\nWhere was he born?",
        "How many orders were there from 2/3/2021 to 28 March 2021?\nonly the top 3\nover 1,000.5k",
        "What is the mass of 2.5e-3 moles of Ca(OH)2?\nDissolve 5 g of NaCl in 10 mL of water.",
        "Every cat has 4 legs. Tom isn't a dog.\nHow many legs does Tom have?\nWhy?",
        "Translate: The girls have bought 21 apples at 3:15.",
        "メサイアを作曲したのは誰ですか。\n水18gは何モルですか。",
    ]

    def say(content: bytes) -> None:
        conversation.say("/reset")
        for line in content.decode(errors="surrogateescape").split("\n"):
            # A slash command could write a file.
            if not line.strip().startswith("/"):
                reply = conversation.say(line)
                assert reply.kind != "error", reply.text

    for seed in seeds:
        say(seed.encode())
    return say, seeds


def formula() -> tuple[Reader, list[str]]:
    from rejoinder_domains.chemistry import formulas

    def read(content: bytes) -> object:
        text = content.decode(errors="replace")
        return formulas.parse(text), [formulas.is_balanced(*found[2:]) for found in formulas.equations(text)]

    return read, ["CuSO4·5H2O", "K4[Fe(CN)6]", "H₂SO₄", "2 H2 + O2 -> 2 H2O(l)", "SO4^2- + Ba^2+ = BaSO4"]


def script() -> tuple[Reader, list[str]]:
    from rejoinder._scripts.script import read_script

    return lambda content: read_script(saved(content, "a.dialogue")), [
        "domain: music\ndata: a.csv\n# remark\n> Who?\nVerdi.\n~ a\n!~ b\n= rows: [[4]]\n= reading ~ x\n"
    ]


def vocabulary() -> tuple[Reader, list[str]]:
    from rejoinder import Conversation

    data = saved(b"name,town,age\nAnn,Lima,31\nBo,Oslo,45\n", "staff.csv")

    def read(content: bytes) -> object:
        return Conversation(data=data, vocabulary=saved(content, "words.toml")).say(
            "Which old folk live in Peru?"
        )

    seed = (
        'version = 1\nexamples = ["a"]\n[tables]\nstaff = { name = "name" }\n[nouns]\nfolk = "staff"\n'
        '[names]\nperu = "Lima"\n[adjectives]\nold = ["staff.age"]\n'
        '[verbs]\nlive = { subject = "staff", place = "staff.town" }\n'
    )
    read(seed.encode())
    return read, [seed]


TARGETS = {
    "utterance": utterance, "formula": formula, "script": script, "vocabulary": vocabulary, "table": table,
    "json": json_file, "grammar": grammar,
}  # fmt: skip


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        sys.exit(f"{__doc__}\nTargets: {', '.join(TARGETS)}")
    os.environ.update(REJOINDER_HOME=str(FOLDER), REJOINDER_DEBUG="1")
    with atheris.instrument_imports(include=["rejoinder", "rejoinder_plugins", "rejoinder_domains"]):
        read, seeds = TARGETS[sys.argv[1]]()
    (FOLDER / "seeds").mkdir()
    for number, seed in enumerate(seeds):
        saved(seed.encode(), f"seeds/{number}")

    def try_one(content: bytes) -> None:
        with suppress(RejoinderError):
            read(content)

    atheris.Setup([sys.argv[0], *sys.argv[2:], str(FOLDER / "seeds")], try_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
