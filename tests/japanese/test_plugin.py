"""Choosing the language, word files, and what a user sees when something is missing."""

import csv
import re
import string
import subprocess
import sys
import tomllib
from importlib.resources import files

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder_plugins.japanese import is_japanese
from rejoinder_plugins.japanese.content_words import nodes_for
from rejoinder_plugins.japanese.glossary import glossary_in
from rejoinder_plugins.japanese.morphology import spellings

CHEMISTRY = files("rejoinder_domains.chemistry")


@pytest.mark.parametrize("text", ["水は？", "NaClのモル質量", "NaCl のモル質量は", "5 g の食塩", "ｻﾝｿ"])
def test_japanese_is_recognised(text):
    assert is_japanese(text)


@pytest.mark.parametrize("text", ["Who is Dvořák?", "How many orders from 東京?", 'Who wrote "千と千尋"?'])
def test_an_english_sentence_may_hold_a_japanese_name(text):
    assert not is_japanese(text)


def test_kana_can_stand_for_any_of_a_words_kanji():
    assert {"水溶液", "水よう液", "すい溶えき", "すいようえき"} <= spellings("水溶液")


def run_python(code):
    return subprocess.run([sys.executable, "-X", "utf8", "-c", code], capture_output=True, encoding="utf-8")


def test_without_the_extra_the_reply_says_how_to_get_it_and_english_loads_none_of_it():
    done = run_python(
        "import sys; sys.modules['sudachipy'] = None\n"
        "from rejoinder import Conversation\n"
        "chat = Conversation('music')\n"
        "print(chat.say('Who composed Aida?').kind, 'rejoinder_plugins.japanese.parser' in sys.modules)\n"
        "reply = chat.say('アイーダを作曲したのは誰ですか。'); print(reply.kind, reply.text)"
    )
    english, japanese = done.stdout.splitlines()
    assert english == "answer False"
    assert japanese.startswith("unknown") and "pip install" in japanese and "[ja]" in japanese


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[nouns", "line 1|end of document"),
        ("format = 2", "format 1"),
        ('[noun]\nwater = "水"', r"no section \[noun\]"),
        ('[nouns]\nwater = ["水"]', r"each line of \[nouns\]"),
        ('[nouns]\nwater = "水 |"', "is not a word"),
        ('[verbs]\nheat = "加熱"', "dictionary form"),
        ('[compounds]\nchloride = "塩化"', "needs {}"),
    ],
)
def test_a_mistake_in_a_word_file_is_named(content, cause, tmp_path):
    (tmp_path / "japanese.toml").write_text(content, encoding="utf-8")
    with pytest.raises(RejoinderError, match=rf"japanese\.toml: .*({cause})"):
        glossary_in(tmp_path)


def test_a_domain_with_no_word_file_says_so():
    reply = Conversation("factory").say("注文はいくつありますか。")
    assert reply.kind == "unknown" and "「注文」" in reply.text and "japanese.toml" in reply.text


def test_a_table_with_japanese_headings_needs_no_word_file(tmp_path):
    table = tmp_path / "都市.csv"
    table.write_text("名前,人口\n札幌,197\n京都,146\n", encoding="utf-8")
    assert Conversation(data=table).say("京都の人口はいくらですか。").text == "146です。"


def test_an_overlong_sentence_is_refused():
    reply = Conversation("chemistry").say("水の" * 150 + "質量は？")
    assert reply.kind == "unknown" and "200" in reply.text


@pytest.mark.parametrize("domain", ["chemistry", "music"])
def test_every_japanese_word_means_something_in_its_domain(domain):
    vocabulary = Conversation(domain)._domains.reasoner(domain).vocabulary
    entries = glossary_in(vocabulary.folder).entries
    assert entries
    assert [entry.phrase for entry in entries if not nodes_for(entry, entry.word, vocabulary)] == []


def test_every_substance_has_a_japanese_name():
    glossary = glossary_in(CHEMISTRY)
    tables = ((CHEMISTRY / name).read_text("utf-8") for name in ("elements.csv", "substances.csv"))
    names = [row["names"].split("|")[0] for text in tables for row in csv.DictReader(text.splitlines())]
    assert [name for name in names if glossary.word_for(name) is None] == []


def test_every_message_is_translated_with_fields_that_it_is_given():
    def messages(path):
        return tomllib.loads(path.read_text("utf-8"))["messages"]

    def fields(template):
        return {name for _, name, _, _ in string.Formatter().parse(template) if name}

    english = messages(files("rejoinder_plugins.network.things") / "messages.toml")
    english |= messages(CHEMISTRY / "attributes.toml")
    japanese = messages(CHEMISTRY / "messages.ja.toml")
    assert {key: fields(text) for key, text in japanese.items()} == {
        key: fields(text) for key, text in english.items()
    }


def test_the_working_of_an_answer_has_no_english_left_in_it():
    chat = Conversation("chemistry")
    chat.say("水酸化ナトリウム4gを水に溶かして500mLにした。")
    reply = chat.say("モル濃度はいくらですか。")
    assert reply.value == pytest.approx(0.2, rel=0.01)
    assert set(re.findall("[a-z]{3,}", " ".join([reply.text, reply.reading]))) <= {"mol"}
