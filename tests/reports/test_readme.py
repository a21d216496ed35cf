import shlex
import shutil
from pathlib import Path

from rejoinder import Conversation
from rejoinder._cli import main

ROOT = Path(__file__).parents[2]


def test_the_job_on_the_first_screen_can_be_done(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples" / "sales", "examples/sales")
    lines = (ROOT / "README.md").read_text("utf-8").partition("\n## ")[0].splitlines()
    chat, report = (shlex.split(line)[2:] for line in lines if line.startswith("$ "))
    conversation = Conversation(data=chat[-1])
    for line, following in zip(lines, lines[1:], strict=False):
        if line.startswith("> "):
            reply = conversation.say(line[2:])
            assert reply.kind in ("answer", "ack"), reply.text
            assert following.startswith((">", "`")) or reply.text == following
    assert main(report) == 0
    assert Path(report[-1]).read_text("utf-8").count("<svg") == 2
