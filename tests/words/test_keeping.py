import pytest

from rejoinder import Conversation, RejoinderError

MAY = "order id,region,qty,amount,cost\n1,North,2,120,70\n2,South,1,800,500\n"
JUNE = "Order ID,Region,Qty,Amount,Cost,Note\n3,North,4,60,45,x\n4,East,3,950,400,y\n"
EXPENSES = "claim,employee,amount\n1,Ada,12\n2,Ben,30\n"
LESSONS = (
    "call amount takings",
    "markup means (amount - cost) / cost",
    "aov means total amount divided by number of rows",
    "tidy means amount between 100 and 900 and region is not South",
    "upland means North",
)


def test_a_saved_conversation_keeps_a_pick_for_next_months_file(chat):
    may = chat("sales-2024-05.csv", MAY, session="may")
    may.say("total takings")
    may.say("amount")
    assert chat("sales-2024-06.csv", JUNE, session="june").say("total takings").rows == [[1010]]


def test_a_kept_word_is_not_for_other_data_or_for_an_unsaved_conversation(chat):
    chat("may.csv", MAY, session="may").say("call amount takings")
    assert chat("expenses.csv", EXPENSES, session="other").say("total takings").kind != "answer"
    assert chat("may.csv", MAY).say("total takings").kind == "clarify"


def test_an_unsaved_conversation_keeps_nothing(chat, home):
    assert chat("may.csv", MAY).say("call amount takings").kind == "ack"
    assert not (home / "words.sqlite").exists()


def test_an_open_question_can_be_answered_after_resuming(chat):
    first = chat("may.csv", MAY, session="may")
    first.say("total takings")
    first.close()
    with Conversation(session="may") as resumed:
        assert resumed.say("amount").rows == [[920]]


@pytest.mark.parametrize("taking_back", ["/words forget takings", "/words forget all", "/undo", "/reset"])
def test_a_word_that_is_taken_back_is_not_kept(chat, taking_back):
    may = chat("may.csv", MAY, session="may")
    may.say("call amount takings")
    may.say(taking_back)
    assert chat("june.csv", JUNE, session="june").say("total takings").kind == "clarify"


def test_a_word_of_an_earlier_conversation_is_listed_and_forgotten(chat):
    chat("may.csv", MAY, session="may").say("markup means amount / cost")
    june = chat("june.csv", JUNE, session="june")
    assert june.say("/words").rows == [["markup", "amount divided by cost"]]
    assert june.say("/words forget markups").kind == "ack"
    assert chat("june.csv", JUNE, session="july").say("/words").rows == []


def test_the_written_vocabulary_gives_the_same_answers_on_next_months_file(chat, tmp_path):
    may, june = chat("may.csv", MAY), chat("june.csv", JUNE + "5,North,1,200,100,z\n6,South,1,300,100,z\n")
    for lesson in LESSONS:
        assert may.say(lesson).kind == june.say(lesson).kind == "ack"
    assert "Wrote 5 words" in may.say("/words save mine.toml").text
    with Conversation(data=tmp_path / "june.csv", vocabulary=tmp_path / "mine.toml") as read_back:
        for question in (
            "total takings",
            "total markup",
            "aov by region",
            "how many tidy rows",
            "total qty in upland",
        ):
            reply = read_back.say(question)
            assert (reply.kind, reply.rows) == ("answer", june.say(question).rows)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[measures]\nm = "amount +"', ":2: m is not a formula"),
        ('[measures]\nm = "upper(region)"', ":2: m is not a formula"),
        ('[measures]\nm = "amont / cost"', '"amont" is not one table or column'),
        ('[filters]\nf = { both = ["qty > 1"] }', '"both" means nothing here'),
    ],
)
def test_a_mistake_in_a_measure_or_a_filter_is_named(chat, tmp_path, text, cause):
    (tmp_path / "mine.toml").write_text(text)
    with pytest.raises(RejoinderError, match=cause):
        chat(vocabulary=tmp_path / "mine.toml")
