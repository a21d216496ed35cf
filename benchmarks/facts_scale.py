"""Times sentences about one thing, in a notebook of few facts and in one of many.

    python benchmarks/facts_scale.py [--small 1000] [--large 100000]

Everything grows with the notebook: the people, their things, the kinds, the rules about the kinds, the
crowd in each of ten places, and one person's own travels. The facts are written with the engine's recorder,
which spares parsing 100,000 sentences. The timed sentences take the whole path through `Conversation.say`.
The two notebooks take their turns alternately, and times are medians of processor time.
"""

from __future__ import annotations

import argparse
import gc
import statistics
import time
from itertools import product

from rejoinder import Conversation
from rejoinder_plugins.network.links.logic.claims import IS, Individual, claim, link
from rejoinder_plugins.network.links.logic.formulas import Phrase, every
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.recording import Recorder

STORY = (
    "Ann is a doctor. Every doctor is a person. Every person is an animal. No animal is a plant.",
    "Every person has two hands. Every hand has five fingers. Ann likes Bob. Bob is taller than Ann.",
    "Ann went to the garden. Bob went to the kitchen. Ann took the key.",
)
TIMED = (
    "Is Ann an animal?",
    "Is Ann a plant?",
    "Is Ann rich?",
    "Where is Ann?",
    "Where is Bob?",
    "Where was Bob before the kitchen?",
    "Where is the key?",
    "Is Ann in the kitchen?",
    "Who does Ann like?",
    "Who likes Ann?",
    "Does Ann have a coin?",
    "Who is taller than Ann?",
    "What is Ann carrying?",
    "How many fingers does Ann have?",
    "What do you know about Ann?",
    "Ann is kind.",
)
FACTS_A_PERSON, PEOPLE_A_KIND, PLACES, ROUNDS = 7, 20, 10, 41
SYLLABLES = ["".join(pair) for pair in product("bdfgklmnprtvz", "aeiou")]


def word(number: int, ending: str) -> str:
    return "".join(SYLLABLES[number // len(SYLLABLES) ** n % len(SYLLABLES)] for n in range(3)) + ending


def filled(facts: int) -> Conversation:
    conversation = Conversation("facts")
    for line in STORY:
        assert conversation.say(line).kind == "ack"
    manager = conversation._manager
    notebook = Notebook(manager.knowledge["facts"], manager.domains.reasoner("facts")._schema)
    recorder = Recorder(notebook, "A generated sentence.", 0)
    places = [*notebook.called("garden"), *notebook.called("kitchen")]
    places += [recorder.create(Individual("", word(n, "ry"), word(n, "ry"))) for n in range(PLACES - 2)]
    previous = notebook.introduce(Individual("zed", "Zed"))
    for number in range(facts // FACTS_A_PERSON + 1):
        name, kind = word(number, "n"), word(number // PEOPLE_A_KIND, "st")
        if number % PEOPLE_A_KIND == 0:
            member = link(IS, "?x", kind)
            for conclusion in (link(IS, "?x", "animal"), link("like", "?x", previous)):
                recorder.record(every("?x", Phrase(kind, kind), member, conclusion))
        notebook.introduce(Individual(name, name.title()))
        thing = recorder.create(Individual("", "coin", "coin"))
        for fact in (
            link(IS, name, kind),
            link(IS, name, "rich"),
            link("more tall", name, previous),
            claim("go", {"mover": name, "place": places[number % PLACES]}, past=True),
            link(IS, thing, "coin"),
            claim("take", {"taker": name, "thing": thing}, past=True),
            claim("go", {"mover": "bob", "place": places[number % PLACES]}, past=True),
        ):
            recorder.record(fact)
        previous = name
    notebook.commit()
    # A turn takes the journal of those changes, so that the first undo does not take them back.
    assert conversation.say("Bob is tall.").kind == "ack"
    return conversation


def timed(conversation: Conversation, line: str) -> float:
    start = time.process_time()
    reply = conversation.say(line)
    elapsed = 1000 * (time.process_time() - start)
    assert reply.kind in ("answer", "ack"), reply.text
    conversation.say("/undo")
    return elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=1_000)
    parser.add_argument("--large", type=int, default=100_000)
    arguments = parser.parse_args()
    conversations = filled(arguments.small), filled(arguments.large)
    gc.collect()
    print(f"{'':34}{arguments.small:>10,}{arguments.large:>10,}   ratio")
    for line in TIMED:
        rounds = [[timed(conversation, line) for conversation in conversations] for _ in range(ROUNDS)]
        small, large = map(statistics.median, zip(*rounds, strict=True))
        print(f"{line:34}{small:7.2f} ms{large:7.2f} ms{large / small:8.2f}", flush=True)


if __name__ == "__main__":
    main()
