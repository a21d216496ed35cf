"""/sql on each engine: what it runs, what it refuses, and what can be asked of its result."""

import threading

import pytest

from rejoinder import Conversation
from rejoinder_plugins.tables.engines import typed

BY_CITY = "/sql select city, count(*) as heads, sum(age) as years from customers group by city order by city;"
ENDLESS = "/sql select count(*) from orders a, orders b, orders c, orders d where a.id + b.id < c.id - d.cost"


def test_a_select_is_answered(shop):
    reply = shop.say(f"{BY_CITY} -- a remark")
    assert (reply.kind, reply.columns) == ("answer", ["city", "heads", "years"])
    assert reply.rows[:2] == [["Cork", 1, 48], ["Lima", 2, 117]]
    assert shop.say("/sql select max(price) from products").value == 22.25
    assert shop.say("/sql select name from products where name = 'a; drop'").text == "There are none."


def test_columns_of_one_name_are_told_apart(shop):
    assert shop.say("/sql select 1 as a, 2 as a").columns == ["a", "a 2"]


def test_its_result_is_followed_up(shop):
    shop.say(BY_CITY)
    reply = shop.say("only those with years over 100")
    assert [row[0] for row in reply.rows] == ["Lima", "São Paulo"]
    assert "result of your /sql query" in reply.text
    assert shop.say("how many of them are there").rows == [[2]]


def test_its_result_is_charted_and_exported(shop, tmp_path):
    shop.say(BY_CITY)
    shop.say(f"/export {tmp_path / 'cities.csv'}")
    assert (tmp_path / "cities.csv").read_text(encoding="utf-8-sig").splitlines()[1] == "Cork,1,48"
    reply = shop.say("plot that")
    assert reply.vega_lite and len(reply.rows) == 5


@pytest.mark.parametrize(("line", "rows"), [("how many orders are there", 2400), ("average age", 51.5)])
def test_a_question_of_its_own_is_about_the_data(shop, line, rows):
    shop.say(BY_CITY)
    assert shop.say(line).rows == [[rows]]


def test_a_pronoun_does_not_reach_past_it(shop):
    shop.say("list the products")
    shop.say(BY_CITY)
    assert shop.say("how many of them have a price over 10").kind != "answer"


def test_undo_goes_back_to_the_earlier_result(shop):
    shop.say(BY_CITY)
    shop.say("/sql select 1 as years")
    shop.say("/undo")
    assert shop.say("total years").rows == [[412]]


def test_a_long_result_is_followed_up_in_its_engine(shop, monkeypatch):
    monkeypatch.setattr(typed, "FIRST_ROWS", 100)
    reply = shop.say("/sql select id, region as zone, order_date as placed, quantity as units from orders")
    assert len(reply.rows) == len({row[0] for row in reply.rows}) == 2400
    assert shop.say("total units in Uberland").rows == [[40]]
    assert [row[0] for row in shop.say("total units by year").rows][-1] == 2024


def test_a_resumed_conversation_follows_it_up(stored, shop_script, tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path))
    with Conversation(data=stored("sqlite", shop_script), session="own") as conversation:
        conversation.say(BY_CITY)
    with Conversation(session="own") as conversation:
        assert conversation.say("total years").rows == [[412]]


@pytest.mark.parametrize(
    "query",
    [
        "delete from orders",
        "drop table orders",
        "select 1; delete from orders",
        "with gone as (delete from orders returning id) select * from gone",
        "with one as (select 1) update orders set quantity = 0",
        "select * into copied from orders",
        "create table copied as select * from orders",
        "attach '{folder}/other.db' as other",
        "copy orders to '{folder}/orders.csv'",
        "vacuum into '{folder}/other.db'",
        "pragma query_only = off",
        "set enable_external_access = true",
        "install httpfs",
        "select * from '{folder}/secret.csv'",
        "select * from read_csv('{folder}/secret.csv')",
        "select * from read_text('{folder}/secret.csv')",
        "select * from glob('{folder}/*')",
        "select * from query('select 1')",
        "select pg_read_file('{folder}/secret.csv')",
        "select ('{folder}/secret.csv'::text).pg_read_file",
        "select U&\"pg_read_fil\\0065\"('{folder}/secret.csv')",
        "select set_config('transaction_read_only', 'off', false)",
        "select * from table(system.query(query => 'select 1'))",
        "select 'unclosed",
        'select "nonesuch" from orders',
    ],
)
def test_it_does_nothing_but_read_what_is_open(shop, query, tmp_path):
    (tmp_path / "secret.csv").write_text("word\nswordfish\n")
    reply = shop.say("/sql " + query.format(folder=tmp_path))
    assert reply.kind == "unknown" and "swordfish" not in reply.text
    assert [path.name for path in tmp_path.iterdir()] == ["secret.csv"]
    assert shop.say("total quantity in Uberland").rows == [[40]]


def test_the_engine_itself_refuses_to_write(shop):
    engine = shop._domains.reasoner("data").catalog.engine
    with pytest.raises(typed.RejoinderError, match="(?i)read.?only|single SELECT"):
        engine.run_checked("insert into products (id) values (99)")
    assert shop.say("how many products are there").rows == [[5]]


def test_a_slow_query_is_cancelled_and_the_talk_goes_on(shop):
    replies = []
    asking = threading.Thread(target=lambda: replies.append(shop.say(ENDLESS)))
    asking.start()
    while asking.is_alive():
        shop.interrupt()
        asking.join(0.3)
    assert replies[0].text == "Cancelled."
    assert shop.say("how many products are there").rows == [[5]]


def test_with_no_data_it_says_so():
    assert "no database" in Conversation("facts").say("/sql select 1").text
