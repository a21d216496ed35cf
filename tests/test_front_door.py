"""What a newcomer types, with every domain active or with a file."""

import pytest

from rejoinder import Conversation

AIDA = "who composed aida"
TREES = "tree,kind,height\nOak,broadleaf,30\nFir,conifer,40\nElm,broadleaf,25\n"


def talker(conversation):
    conversation.say("/reset")
    return lambda *lines: [conversation.say(line) for line in lines][-1]


@pytest.fixture(scope="module")
def every_domain():
    return Conversation()


@pytest.fixture
def last(every_domain):
    return talker(every_domain)


@pytest.fixture
def on_file(tmp_path):
    def open_file(text=TREES):
        (tmp_path / "trees.csv").write_text(text)
        return talker(Conversation(data=tmp_path / "trees.csv"))

    return open_file


@pytest.mark.parametrize(
    ("said", "part"),
    [
        ("wen was haydn born", "1732"),
        ("dose verdi have any operas", "Yes."),
        ("Who wrote Symphony No. 40?", "Mozart"),
        ("who is mozart", "Salzburg"),
        ("french for thank you", "merci"),
        ("hwo do you say good morning in french", 'bonjour\n(I took "hwo" as "how".)'),
        ("molar mas of sulfuric acid", '98.072 g/mol.\n(I took "mas" as "mass".)'),
    ],
)
def test_a_hasty_question_is_answered(last, said, part):
    reply = last(said)
    assert (reply.kind, part in reply.text) == ("answer", True)


@pytest.mark.parametrize(
    "said",
    [
        "play some jazz hits",
        "i need a taxi",
        "best pizza places",
        "john paul george ringo",
        "2 plus 2 is 4",
        "Who wrote Symphony No. 9?",
        "who lived longest",
        "who died youngest",
        "Pay compared to tenure",
        "draw lines for salary and tenure",
        "average pay based on region",
        "Iron is a gas.",
    ],
)
def test_nonsense_is_neither_noted_nor_answered(last, said):
    assert last(said).kind in ("unknown", "clarify")


@pytest.mark.parametrize(
    "said",
    [
        "rex is a dog",
        "mr. brown lives in st. louis",
        "all birds can fly",
        "Max is a parrot",
        "Dean died in 1990",
        "Price is a lawyer",
        "rose is a nurse",
    ],
)
def test_a_statement_is_still_noted(last, said):
    assert last(said).text.startswith("Noted: ")


@pytest.mark.parametrize("first", ["how many axles are there", "whats the molar mass of water"])
def test_he_needs_a_person(last, first):
    assert last(first, "where was he born").text == 'Who do you mean by "he"?'


def test_he_reaches_past_another_subject(last):
    assert last(AIDA, "how many axles are there", "where did he die").text == "Milan"


@pytest.mark.parametrize(
    "said", ["tell me a joke", "book me a flight to paris", "whats the weather", "what is my name"]
)
def test_a_request_for_another_assistant_hears_what_we_can_do(last, said):
    reply = last(AIDA, said)
    assert (reply.kind, reply.choices) == ("unknown", ())
    assert "I can talk about chemistry, factory, facts, french, music and" in reply.text


def test_the_last_query_is_not_offered_again(on_file):
    reply = on_file()("average height by kind", "order a pizza")
    assert (reply.kind, "average" in reply.text.partition("Try")[0]) == ("unknown", False)


@pytest.mark.parametrize(
    "said", ["start over", "lets start again", "ok forget all that", "reset pls", "scrap all that"]
)
def test_starting_over_forgets_and_can_be_undone(last, said):
    assert last(AIDA, said, "where was he born").kind == "clarify"
    assert last("/reset", AIDA, said, "/undo", "where was he born").text == "Le Roncole"


@pytest.mark.parametrize(
    "said",
    ["undo that", "oops go back", "thats wrong", "no he isnt", "i dont think so", "i think your wrong"],
)
def test_a_statement_is_taken_back(last, said):
    assert last("rex is a dog", "thanks", said).text.startswith("Took back: rex is a dog")
    assert last("is rex a dog").truth == "unknown"


def test_an_objection_offers_the_other_readings(last):
    offer = last("which composers are from vienna or salzburg", "thats wrong")
    assert offer.kind == "clarify" and offer.text.startswith("Took back")
    assert last("1").reading == offer.choices[0]


@pytest.mark.parametrize("joint", [". ", ", ", " and "])
def test_a_line_may_go_on_after_a_remark(last, joint):
    assert last("rex is a dog", f"undo that{joint}rex is a cat", "is rex a cat").truth == "yes"
    assert last("is rex a dog").truth == "unknown"


@pytest.mark.parametrize(
    ("said", "part"),
    [
        ("how did you get that", "AVG"),
        ("where did those numbers come from", "AVG"),
        ("so how did you even get to that", "AVG"),
        ("show me the sql", "SELECT"),
        ("what's in this data", "3 rows"),
        ("what columns are there", "height"),
        ("how many columns are there", "height"),
        ("what can you do", "trees.csv"),
        ("export to excel", "/export"),
        ("k thx bye", "Goodbye"),
        ("alright im out bye", "Goodbye"),
        ("ok gotta go bye", "Goodbye"),
        ("lemme see the query", "SELECT"),
        ("how'd u figure that", "AVG"),
        ("what kinda questions can i ask", "trees.csv"),
        ("can u read excel files", "/load"),
    ],
)
def test_talk_about_the_talk(on_file, said, part):
    assert part in on_file()("average height by kind", said).text


def test_a_domains_own_word_wins(on_file):
    last = on_file("ticket,query,status\n1,printer,wrong\n2,mouse,done\n")
    assert last("show me the query").rows == [["printer"], ["mouse"]]
    assert last("show me the sql").text.startswith("SELECT")


def test_the_clause_that_was_not_understood_is_named(last):
    assert '"who knows why"' in last("rex is a dog and who knows why").text
    assert last("is rex a dog").truth == "unknown"


def test_a_refusal_that_has_a_cause_gives_that_alone(on_file):
    text = on_file()("average girth").text
    assert ('"girth"' in text, "can't help" in text) == (True, False)


def test_a_slip_that_makes_a_rare_word_is_mended_only_inside_a_term(on_file):
    last = on_file("tree,dry mass\nOak,30\nFir,40\n")
    assert last("total dry mas").corrections == {"mas": "mass"}
    assert last("/reset", "total mas").corrections == {}


def test_sort_by_sorts_the_last_answer_though_sort_is_a_noun_too(last):
    assert last("list composers", "sort by birthday").reading == "the name of composers, sorted by birthday"


def test_in_which_asks_for_a_column(last):
    reply = last("when was handel born", "in which city")
    assert reply.reading.endswith("birthplace of composers where name is George Frideric Handel")


def test_memory_shows_an_answer_before_its_description(last):
    assert "Giuseppe Verdi (the name of composers" in last(AIDA, "/memory").text


def test_his_other_works_are_still_his(last):
    rows = last(AIDA, "what other operas did he write").rows
    assert [row[0] for row in rows] == ["La Traviata", "Otello", "Falstaff"]


def test_an_unknown_name_is_not_offered_as_a_date(on_file):
    last = on_file("Order,Country,Ordered On\n1,Peru,2021-03-02\n2,Spain,2021-04-05\n")
    reply = last("How many orders are from Norway?")
    assert (reply.kind, '"Norway"' in reply.text) == ("unknown", True)
