import json

import pytest

from rejoinder import Conversation
from rejoinder_plugins.tables.engines import long_results

ROWS = [[f"part {number}", number] for number in range(25)]


@pytest.fixture(autouse=True)
def every_result_is_long(monkeypatch):
    monkeypatch.setattr(long_results, "MOST_ROWS_IN_MEMORY", 10)
    monkeypatch.setattr(long_results, "PAGE", 4)


def test_paged_rows_read_like_a_list():
    rows = long_results.kept(ROWS)
    assert not isinstance(rows, list)
    assert (len(rows), list(rows), rows[-1], rows[3:9], rows[24:99]) == (
        25,
        ROWS,
        ROWS[-1],
        ROWS[3:9],
        ROWS[24:],
    )
    with pytest.raises(IndexError):
        rows[25]


def test_a_long_answer_is_shown_written_and_exported_whole(saved, tmp_path):
    conversation = Conversation(
        data=saved("name,price\n" + "".join(f"{n},{p}\n" for n, p in ROWS), "parts.csv")
    )
    reply = conversation.say("List the name and price of all parts")
    assert reply.text.endswith("and 5 more")
    assert json.loads(json.dumps(reply.as_dict()))["rows"] == ROWS
    conversation.say(f"/export {tmp_path / 'out.json'}")
    assert len(json.loads((tmp_path / "out.json").read_text())) == 25
