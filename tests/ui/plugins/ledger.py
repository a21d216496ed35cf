"""A domain with a language of its own, "verb argument...", which has a verb for each thing a turn can do."""

import threading

from rejoinder import Domain, RejoinderError, Reply, hookimpl
from rejoinder.meanings import Act, Event, Thing
from rejoinder.memory import Choice, Mention, Trap
from rejoinder.plugin import Analysis, Parser, Proposal, Reading, Reasoner
from rejoinder.records import record
from rejoinder.words import Sense, Vocabulary


@record
class Note:
    text: str
    letters: frozenset = frozenset()


class VerbParser(Parser):
    def sentences(self, line, vocabularies):
        return [sentence.strip() for sentence in line.split(".") if sentence.strip()]

    def read(self, sentence, vocabulary, speller, recover):
        verb, *arguments = sentence.split()
        meant = "put" if verb == "ptu" else verb
        if not hasattr(Ledger, f"do_{meant}"):
            return Analysis([], [verb])
        corrections = ((verb, meant),) if meant != verb else ()
        return Analysis([Reading(_act(meant, *arguments), 0, corrections, tree=lambda: f"(Verb {meant})")])


def _act(verb, *arguments):
    return Act("command", Event(verb, value=arguments))


class Ledger(Reasoner):
    def __init__(self):
        self.vocabulary = Vocabulary()
        for phrase in ("marmalade", "market town"):
            self.vocabulary.add(phrase, Sense("noun", phrase))
        self.stopped = threading.Event()

    def propose(self, readings, turn):
        event = readings[0].act.content
        action = getattr(self, f"do_{event.concept}")
        paraphrase = " ".join(["to", event.concept, *event.value])
        yield Proposal(readings[0], 0, lambda turn: action(turn, *event.value), paraphrase=paraphrase)

    def examples(self):
        return ["put tea hot", "rows 3"]

    def interrupt(self):
        self.stopped.set()

    def do_put(self, turn, key, text="x"):
        turn.knowledge[key] = Note(text, frozenset(text))
        turn.mention(Mention(key, Thing(key), role="object"))
        return Reply("ack", f"Noted {key}.")

    def do_drop(self, turn, key):
        turn.knowledge.pop(key, None)
        return Reply("ack", f"Dropped {key}.")

    def do_list(self, turn):
        rows = [[key, note.text] for key, note in turn.knowledge.items()]
        return Reply(
            "answer", " ".join(f"{k}={v}" for k, v in rows) or "None.", columns=["key", "text"], rows=rows
        )

    def do_brew(self, turn, name):
        turn.suppose(Mention(f"some {name}", name))
        turn.set_trap(Trap(f"the cup for {name}", "case", frozenset({"cup"})))
        return Reply("ack", "Brewing.")

    def do_rows(self, turn, count, chart=""):
        rows = [[f"item {n}", n * 0.004] for n in range(1, int(count) + 1)]
        headline = f"{count} items:"
        text = "\n".join([headline, *(f"{name} {weight}" for name, weight in rows[:10])])
        return Reply(
            "answer", text, "", ["name", "weight"], rows, sql="select 1", chart=chart, headline=headline
        )

    def do_hostile(self, turn):
        rows = [["=1+1", -3], ["[/][b]x\x1b[2J", None], ["東京\n@home", float("inf")], ["-5", b"\0"]]
        return Reply(
            "answer", "[/ [Total] \x1b]0;x\a", "", ["=[red]", "=[red]"], rows, headline="[/ [Total] \x1b[1m"
        )

    def do_which(self, turn):
        return turn.ask(
            "Which drink?", choices=[Choice(name, _act("put", name)) for name in ("tea", "cocoa")]
        )

    def do_slow(self, turn):
        turn.knowledge["half"] = Note("done")
        self.stopped.wait(10)
        self.stopped.clear()
        raise RejoinderError("Cancelled.")

    def do_fail(self, turn):
        turn.knowledge["half"] = Note("done")
        raise ValueError("broken")

    def do_hoard(self, turn):
        turn.knowledge["thing"] = object()
        return Reply("ack", "Hoarded.")


@hookimpl
def rejoinder_domains():
    return [Domain("ledger", "Notes by key", build=Ledger)]


@hookimpl(tryfirst=True)
def rejoinder_parser():
    return VerbParser()
