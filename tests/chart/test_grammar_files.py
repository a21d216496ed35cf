import pytest

from rejoinder import RejoinderError
from rejoinder.chart._report import report

TELESCOPE = """
# The start symbol need not come first.
PP -> 'with' NP
%start S
S -> NP VP
VP -> "saw" NP | VP PP   # either may take the phrase
NP -> 'I' | Det N | \\
      NP PP
NP -> 'I'
Det -> 'a' |
N -> 'café' | "o'clock" | '#' | '|'
"""


@pytest.fixture
def lines(tmp_path):
    def run(text, *sentences, count=True, encoding="utf-8"):
        path = tmp_path / "toy.cfg"
        path.write_text(text, encoding=encoding)
        return list(report(path, sentences, count))

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_each_sentence_gets_its_count(lines, encoding):
    sentences = ["I saw a café", "I saw # with | with o'clock", "saw I", "I saw a zebra", ""]
    assert lines(TELESCOPE, *sentences, encoding=encoding) == ["1", "5", "0", "0", "0"]


def test_a_word_is_not_the_category_of_the_same_name(lines):
    assert lines("S -> a\na -> 'b'", "a", "b") == ["0", "1"]


def test_trees_and_unknown_words_are_shown(lines):
    assert lines(TELESCOPE, "I saw I", "I ran", count=False) == [
        "1 parse",
        "  (S (NP I) (VP saw (NP I)))",
        '0 parses: the grammar has no word "ran"',
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> 'a'\nS => b", "Line 2 of toy.cfg is not a rule"),
        ("S -> 'a", "Line 1"),
        ("# nothing", "has no rules"),
        ("%start T\nS -> 'a'", "no rule for its start symbol, T"),
        ("S ->" + " A" * 201, "limit of 200 symbols"),
    ],
)
def test_a_bad_grammar_is_explained(lines, text, message):
    with pytest.raises(RejoinderError, match=message):
        lines(text, "a")


def test_a_sentence_past_the_limit_is_refused(lines):
    with pytest.raises(RejoinderError, match="limit is 1,000"):
        lines("S -> 'a'", "a " * 1001)
