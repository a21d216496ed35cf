import pytest

from rejoinder import Conversation, RejoinderError

VOCABULARY = """
version = 1
asides = ["in the library"]
[nouns]
"tome, volume" = "book"
[names]
whodunit = "crime"
[adjectives]
meaty = "book.pages"
[filters]
bargain = "price < 13"
[verbs]
"borrow" = { subject = "loan.member_id", object = "loan.book_id", time = "loan.loan_date" }
[tables]
book = { name = "title" }
"""


@pytest.fixture
def described(library_file, tmp_path):
    def open_with(text):
        (tmp_path / "words.toml").write_text(text, encoding="utf-8")
        return Conversation(data=library_file, vocabulary=tmp_path / "words.toml")

    return open_with


@pytest.mark.parametrize(
    ("said", "rows"),
    [
        ("How many tomes in the library are whodunits?", [[3]]),
        ("Which travel volume is the meatiest?", [["Salt Roads"]]),
        ("List the bargain books.", [["Night Ferry"], ["Low Tide"]]),
        ("What did Bay borrow?", [["Glass Hills"]]),
        ("When did Fir borrow Salt Roads?", [["2024-07-01"]]),
    ],
)
def test_each_part_of_the_file(described, said, rows):
    assert described(VOCABULARY).say(said).rows == rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[nouns]\ntome = "bok"', r"words.toml:2: .*Did you mean book"),
        ('\n\n[nons]\ntome = "book"', r"words.toml:3: .*Use one of"),
        ('[adjectives]\nmeaty = "book"', r"words.toml:2: .*Name a column"),
        ('[verbs]\nlend = { subject = "member", object = "book" }', r"words.toml:2: .*one table"),
        ("[nouns]\ntome = 3", r"words.toml:2: .*in quotes"),
        ("version = 2", r"words.toml:1: .*Upgrade"),
        ('[verbs]\nwrite = { subjct = "book.title" }', r':2: "subjct" means nothing here'),
        ('[filters]\nlong = "pages >> 3"', r":2: .* has two operators"),
        ("[nouns", r"not valid TOML.*line 1|not valid TOML.*end of document"),
    ],
)
def test_a_mistake_gives_the_line_and_the_cure(described, text, message):
    with pytest.raises(RejoinderError, match=message):
        described(text)


def test_words_are_taught_in_the_chat_and_taken_back(library):
    assert library.say("chunky means pages over 500").kind == "ack"
    assert library.say("How many chunky books are there?").rows == [[2]]
    library.say("patron means member")
    assert library.say("How many patrons live in Lyon?").rows == [[2]]
    library.say("/undo")
    library.say("/undo")
    assert library.say("How many patrons are there?").kind == "clarify"


def test_schema_shows_inferred_links_and_examples_work(library):
    assert "refers to member (inferred)" in library.say("/schema").text
    examples = [line.strip() for line in library.say("/help").text.splitlines() if line.strip().endswith("?")]
    assert examples
    assert {library.say(example).kind for example in examples} == {"answer"}


@pytest.mark.parametrize(
    ("said", "chart"),
    [
        ("Plot that.", "bar"),
        ("Plot that as a line chart.", "line"),
        ("Plot the number of books per year.", "line"),
    ],
)
def test_charts(library, said, chart):
    library.say("How many books are there per genre?")
    assert library.say(said).chart == chart
