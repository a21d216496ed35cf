"""Seeded properties of whole conversations, over every built-in domain at once.

PROPERTY_SEEDS=50 makes a longer search.
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

from rejoinder import Conversation
from rejoinder._commands import COMMANDS

ROOT = Path(__file__).parents[2]
SEEDS = range(int(os.environ.get("PROPERTY_SEEDS", "1")))
ODDITIES = [
    *"\0\x1b\r\t\u202e\ud800\ufeff\\\"'()[]{}%_*/^=<>,.?!;-+$#²½٣Ⅷß İ東の。😀",
    *["'s", "n't", "1e999", "0", "-0", "1/0", "9" * 400, "1,5", "2020-13-45", "[/", "'; drop table x; --"],
    *["not", "and", "or", "of", "it", "that", "than", "the", "most", "each", "if", "why", "what", "no"],
]


@pytest.fixture(scope="module")
def scripts():
    """What the user says in each of the project's dialogues, and each domain's own examples, by domain."""
    domains = Conversation()._domains
    folders = {name: [list(domains.reasoner(name).examples())] for name in domains}
    for path in sorted(ROOT.glob("dialogues/*/*.dialogue")):
        said = [line[2:] for line in path.read_text("utf-8").splitlines() if line.startswith("> ")]
        if lines := [line for line in said if not line.startswith("/")]:
            folders.setdefault(path.parent.name, []).append(lines)
    return list(folders.values())


def wander(scripts, seed, runs):
    """Short runs of lines from each domain in turn, so that both follow-ups and changes of subject occur."""
    rng, lines = random.Random(seed), []
    for _ in range(runs):
        for folder in rng.sample(scripts, len(scripts)):
            script = rng.choice(folder)
            start = rng.choice([0, rng.randrange(len(script) or 1)])
            lines += script[start : start + 4]
    return lines


def state_of(conversation):
    knowledge = {name: list(held.items()) for name, held in conversation._manager.knowledge.items() if held}
    return conversation.memory, knowledge


@pytest.mark.parametrize("seed", SEEDS)
def test_undo_restores_memory_exactly(scripts, seed):
    conversation, states = Conversation(), []
    for line in wander(scripts, seed, 1)[:90]:
        before = state_of(conversation)
        reply = conversation.say(line)
        if reply.kind in ("unknown", "error"):
            assert state_of(conversation) == before, line
            continue
        conversation.say("/undo")
        assert state_of(conversation) == before, line
        assert conversation.say(line) == reply
        states.append(before)
    assert states
    for before in reversed(states):
        conversation.say("/undo")
        assert state_of(conversation) == before


@pytest.mark.parametrize("seed", SEEDS)
def test_saving_and_resuming_change_nothing(scripts, seed):
    rng, live, saved = random.Random(seed), Conversation(), Conversation(session="walk")
    for said in wander(scripts, 100 + seed, 1):
        for line in [said, *rng.choices([[], ["/undo"], ["/why"]], [8, 1, 1])[0]]:
            assert saved.say(line) == live.say(line), line
        if rng.random() < 0.3:
            saved.close()
            saved = Conversation(session="walk")
            assert state_of(saved) == state_of(live), said
    saved.close()
    # A new process has yet to import the modules that define the saved records.
    command = [sys.executable, "-m", "rejoinder", "ask", "--json", "--session", "walk", "/undo", "/memory"]
    replies = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    assert [json.loads(reply)["text"] for reply in replies] == [live.say(line).text for line in command[-2:]]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_text_raises(scripts, seed, monkeypatch):
    monkeypatch.setenv("REJOINDER_DEBUG", "1")
    rng, lines = random.Random(seed), wander(scripts, 200 + seed, 2)
    words = [word for line in lines for word in line.split()]
    with Conversation(session="noise") as conversation:
        for line in lines:
            parts = line.split()
            for _ in range(rng.randrange(3)):
                place = rng.randrange(len(parts) + 1)
                parts[place : place + rng.randrange(2)] = rng.choices(
                    rng.choice([ODDITIES, words]), k=rng.randrange(3)
                )
            if rng.random() < 0.15:
                parts = [rng.choice(list(COMMANDS)), "".join(parts[:2]).replace("/", "")]
            reply = conversation.say(" ".join(parts))
            assert reply.kind != "error", parts
            assert reply.text, parts


def test_replies_do_not_depend_on_the_hash_seed(scripts):
    lines = [line for said in wander(scripts, 300, 1) for line in (said, "/why")]
    outputs = [
        subprocess.run(
            [sys.executable, "-m", "rejoinder", "chat", "--json"],
            input="\n".join([*lines, "/memory", "/schema"]).encode(),
            env={**os.environ, "PYTHONHASHSEED": seed},
            capture_output=True,
            check=True,
        ).stdout.splitlines()
        for seed in ("1", "2")
    ]
    assert len(outputs[0]) == len(lines) + 2
    assert list(map(json.loads, outputs[0])) == list(map(json.loads, outputs[1]))


def test_a_killed_process_loses_no_answered_turn():
    command = [sys.executable, ROOT / "benchmarks" / "store_kill.py", "--kills", "2"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "answered turns survived" in result.stdout
