import pytest


def rounded(rows):
    return sorted([round(cell, 3) if isinstance(cell, float) else cell for cell in row] for row in rows)


@pytest.mark.parametrize(
    ("lesson", "question", "rows"),
    [
        ("markup means amount divided by cost", "total markup", [[2.0]]),
        ("markup means amount over cost", "total markup", [[2.0]]),
        ("markup = amount / cost", "total markup", [[2.0]]),
        ("markup is amount divided by cost", "total markup", [[2.0]]),
        ("define markup as the ratio of amount to cost", "total markup", [[2.0]]),
        ("commission means 3% of amount", "total commission", [[90.0]]),
        ("commission means 3 percent of sales", "total commission", [[90.0]]),
        ("by commission I mean half of (amount - cost)", "total commission", [[750.0]]),
        ("let gross be amount plus 20%", "total gross", [[3600.0]]),
        ("spread means (amount - cost) / amount", "total spread", [[0.5]]),
        ("upside means the difference between amount and cost", "average upside", [[250]]),
        ("exposure means the sum of amount and cost", "total exposure", [[4500]]),
        ("aov means total amount divided by number of orders", "what is the aov", [[500]]),
        ("call qty units", "total units", [[16]]),
        ("From now on, call the region column patch.", "how many different patches", [[3]]),
        ("refer to qty as pieces", "total pieces", [[16]]),
        ('"basket size" is another name for qty', "highest basket size", [[5]]),
        ("a big order is one over 500", "how many big orders are there", [[3]]),
        ("big orders are orders with qty of at least 4", "total amount of big orders", [[360]]),
        ("big means amount over 500", "total amount of big orders", [[2520]]),
        ("a whale is an order with amount over 780", "how many whales are there", [[2]]),
        ("live means status is Shipped or Pending", "how many live orders are there", [[5]]),
        ("on hold means Pending", "how many orders are on hold", [[1]]),
        ("NO means North", "total amount in NO", [[950]]),
    ],
)
def test_a_word_is_taught_by_saying_so(orders, lesson, question, rows):
    assert orders.say(lesson).kind == "ack"
    assert rounded(orders.say(question).rows) == rows


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("markup by gender", [["F", 2.194], ["M", 1.898]]),
        ("What is the markup for each gender?", [["F", 2.194], ["M", 1.898]]),
        ("What is the markup of Ben Okafor?", [[1.549]]),
        ("which region has the highest markup", [["North"]]),
        ("top 1 customer by markup", [["Dev Patel", 2.8]]),
        ("how many orders have a markup over 2", [[2]]),
        ("What is the highest markup?", [[2.8]]),
        ("total commission in February 2024", [[101.0]]),
        ("share of commission by gender", [["F", 113.0, 37.667], ["M", 187.0, 62.333]]),
        (
            "cumulative commission by month",
            [["2024-01", 92, 92], ["2024-02", 101, 193], ["2024-03", 107, 300]],
        ),
        ("change in commission by month", [["2024-01", 92, None], ["2024-02", 101, 9], ["2024-03", 107, 6]]),
        ("median commission", [[53.5]]),
    ],
)
def test_a_taught_measure_works_where_a_column_does(orders, question, rows):
    orders.say("markup means amount divided by cost")
    orders.say("commission means 10% of amount")
    assert rounded(orders.say(question).rows) == rows


def test_a_multiple_of_a_price_is_averaged_as_a_price_is(chat):
    menu = chat("menu.csv", "dish,course,price\nSoup,Starter,5\nPate,Starter,7\nPie,Main,10\n")
    menu.say("gross means price times 2")
    assert rounded(menu.say("gross by course").rows) == [["Main", 20], ["Starter", 12]]


def test_a_lesson_can_use_an_earlier_one(orders):
    orders.say("gain means amount minus cost")
    orders.say("bonus means 10% of gain")
    assert orders.say("total bonus").rows == [[150]]
    assert "0.1 times (amount minus cost)" in orders.say("What does bonus mean?").text


def test_a_word_is_taught_again(orders):
    orders.say("takings means cost")
    orders.say("taking means amount")
    assert orders.say("total takings").rows == [[3000]]
    assert len(orders.say("/words").rows) == 1


@pytest.mark.parametrize(
    ("lesson", "cause"),
    [
        ("perk means bonus divided by amount", "bonus"),
        ("elite means the top 2 customers", "cannot make a word"),
    ],
)
def test_a_lesson_that_cannot_be_learned_says_why(orders, lesson, cause):
    reply = orders.say(lesson)
    assert reply.kind == "unknown"
    assert cause in reply.text
    assert orders.say("/words").rows == []


@pytest.mark.parametrize(
    "line",
    [
        "region is North",
        "status = Shipped",
        "salary is over 500",
        "amount mean by region",
        "Zed is a customer",
    ],
)
def test_a_filter_or_a_fact_is_no_lesson(orders, line):
    orders.say(line)
    assert orders.say("/words").rows == []


def test_a_formula_that_divides_by_zero_is_not_learned(orders):
    assert "divides by zero" in orders.say("spread means qty / 0").text
