"""`rejoinder report`."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from rejoinder._cli.lines import open_conversation, replies_only
from rejoinder._commands import split
from rejoinder._commands.writing import files_in_use
from rejoinder._exports import formats
from rejoinder._exports.files import checked_suffix, is_among, real_path, whole_file
from rejoinder._replay.reporting import of_script
from rejoinder._scripts.script import Script, Step, read_script
from rejoinder._terminal import complain, show
from rejoinder.reply import RejoinderError

_TEXTS = ("", ".txt", ".text", ".md")


def run(options: Namespace) -> int:
    suffix, output = checked_suffix(options.output, formats.OF_A_REPORT), real_path(options.output)
    script = read_script(options.script)
    if not output.parent.is_dir():
        raise RejoinderError(f"There is no folder {options.output.parent}.")
    conversation = open_conversation(_subject(script, options))
    conversation._if_file_exists = "replace"
    with replies_only():
        document = of_script(script, conversation, _loads_of_data(script) if options.data else ())
    if not document.sections:
        raise RejoinderError(f"{script.path} asks no question.")
    if is_among(output, [script.path, *files_in_use(conversation)]):
        raise RejoinderError(f"The report is made from {options.output}. Choose another name for it.")
    with whole_file(options.output) as file:
        formats.write_report(file, suffix, document)
    failed = [section for section in document.sections if section.failed]
    for section in failed:
        complain(f'"{section.question}" could not be answered. {section.words}')
    count = len(document.sections) - len(failed)
    show(f"Wrote {count:,} answer{'s' * (count != 1)} to {options.output}. {document.warning}".strip())
    return int(bool(failed))


def _subject(script: Script, options: Namespace) -> Namespace:
    """What the command line names takes the place of the script's own."""
    vocabulary = options.vocabulary or next(iter(script.paths("vocabulary")), None)
    return Namespace(
        domain=options.domain or script.headers["domain"],
        data=options.data or script.data,
        vocabulary=vocabulary,
        encoding=options.encoding or next(iter(script.headers["encoding"]), None),
        plugins_dir=[*options.plugins_dir, *script.paths("plugins-dir")],
    )


def _loads_of_data(script: Script) -> list[Step]:
    commands = ((step, *split(step.said)) for step in script.steps)
    return [
        step
        for step, name, file in commands
        if name in ("/load", "/replace") and Path(file).suffix.lower() not in _TEXTS
    ]
