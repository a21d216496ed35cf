"""Gathers a report by asking a script's questions again."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import chdir

from rejoinder._choosing import AGREEMENT
from rejoinder._commands import split
from rejoinder._conversation import Conversation
from rejoinder._exports.document import Document, Remark
from rejoinder._exports.reports import blank_document, title_from
from rejoinder._scripts.script import EQUALS, Script, Step
from rejoinder._terminal import printable
from rejoinder.reply import Reply

_CHOICE = re.compile(r"\s+(\d+)\. (.+)")
_ONLY_SHOWN = ("/help", "/why", "/memory", "/schema", "/sessions")
_NOT_RUN = (*_ONLY_SHOWN, "/save", "/report", "/resume", "/new", "/rename", "/delete")


def of_script(script: Script, conversation: Conversation, skipped: Sequence[Step] = ()) -> Document:
    """Ask each question, whatever was recorded for it. `skipped` steps load data that is replaced."""
    remarks = dict(_remarks(script))
    document = blank_document(conversation, title_from(script.path))
    if title := _title_line(script, list(remarks)):
        document.title, document.introduction = remarks.pop(title)
    steps = [step for step in script.steps if step not in skipped and split(step.said)[0] not in _NOT_RUN]
    # So that the files that it loads and exports are relative to the script, as its headers are.
    with chdir(script.path.parent):
        for first, *picks in _questions(steps):
            document.parts += [remarks.pop(line) for line in list(remarks) if line < first.line]
            if _came_to_nothing((first, *picks)[-1]):
                # It is said all the same, as a later line may build on what it offered.
                _ask(conversation, first, picks)
            elif first.said.startswith("/export") and document.sections and document.sections[-1].failed:
                document.add(first.said, Reply("unknown", "The question before it has no answer to export."))
            elif (reply := _ask(conversation, first, picks)).kind != "ack":
                document.add(first.said, reply)
    document.parts += remarks.values()
    document.sources = blank_document(conversation, "").sources
    return document


def _questions(steps: Sequence[Step]) -> list[list[Step]]:
    """Each question, with the picks that followed it."""
    questions: list[list[Step]] = []
    for step in steps:
        if questions and _picked(questions[-1][-1], step) is not None:
            questions[-1].append(step)
        else:
            questions.append([step])
    return questions


def _picked(asking: Step, step: Step) -> str | None:
    """The label that a step picks. It is empty if the script has only its number."""
    choices = {match[1]: match[2] for line in asking.exact.values() if (match := _CHOICE.fullmatch(line))}
    words = set(step.said.lower().rstrip(".!").split())
    if step.said.isdecimal() and (choices or not asking.exact) and len(step.said) == 1:
        return choices.get(step.said, "")
    if len(choices) == 1 and words <= AGREEMENT:
        return choices.get("1")
    named = [label for label in choices.values() if words <= set(label.lower().split())]
    return step.said if step.said in named else named[0] if len(named) == 1 else None


def _ask(conversation: Conversation, first: Step, picks: Sequence[Step]) -> Reply:
    """Pick by a choice's words: other data may offer it under another number, or not ask at all."""
    reply = conversation.say(first.said)
    for asking, step in zip([first, *picks], picks, strict=False):
        label = _picked(asking, step)
        if reply.kind != "clarify":
            if reply.kind == "answer" and label and label.lower() not in reply.reading.lower():
                return Reply("unknown", f'It is now read as "{reply.reading}", but you had picked "{label}".')
            break
        if label and label not in reply.choices:
            break
        reply = conversation.say(str(reply.choices.index(label) + 1) if label else step.said)
    return reply


def _came_to_nothing(step: Step) -> bool:
    """Whether the script says that it was not answered even then."""
    return any(
        check[1:3] == ("kind", EQUALS) and check.wanted in ("unknown", "clarify") for check in step.checks
    )


def _remarks(script: Script) -> Iterator[tuple[int, Remark]]:
    """Each run of comments, by its line: a heading, and then its text."""
    run: list[str] = []
    for number, line in enumerate([*script.lines, ""], 1):
        if line.startswith("#"):
            run.append(printable(line.lstrip("#").strip()))
        elif run:
            if texts := [text for text in run if text]:
                yield number - len(run), Remark(texts[0], " ".join(texts[1:]))
            run = []


def _title_line(script: Script, remarks: list[int]) -> int | None:
    """The first comment is the title if a header, or another comment, comes before the first question."""
    if not remarks or not script.steps:
        return None
    between = script.lines[remarks[0] : script.steps[0].line - 1]
    has_header = any(line.strip() and not line.startswith("#") for line in between)
    return remarks[0] if has_header or sum(line < script.steps[0].line for line in remarks) > 1 else None
