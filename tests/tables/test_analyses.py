"""An analyst's questions, each with the value that is right."""

from datetime import date, timedelta

import pytest

from rejoinder import Conversation

SHEETS = {
    "sales.csv": """order_id,date,region,product,quantity,revenue,profit,status
1,2022-11-03,North,Kite,2,100,20,Paid
2,2022-12-15,South,Yoyo,1,50,-10,Late
3,2023-01-09,North,Yoyo,4,200,-30,Paid
3,2023-01-09,North,Drum,1,300,90,Paid
4,2023-03-20,South,Kite,3,150,30,
5,2023-03-31,South,Drum,1,400,100,Late
6,2023-04-02,East,Kite,2,120,25,Paid
""",
    "staff.csv": """name,team,salary,born,left,female
Ash,Stores,30000,1980-02-01,No,1
Bay,Stores,40000,1999-12-30,Yes,0
Elm,Sales,50000,2001-01-01,No,1
Fir,Sales,70000,1960-06-01,No,0
Oak,Sales,45000,1990-03-03,Yes,1
""",
    "bills.csv": """invoice,client,issued,due date,paid date,amount
A1,Mill,2023-01-04,2023-02-04,2023-02-01,100
A2,Mill,2023-01-09,2023-02-09,2023-03-01,80
A3,Lodge,2023-02-10,2023-03-10,,150
A4,Lodge,2023-04-10,2023-05-10,,50
""",
    "rain.csv": "date,rainfall\n"
    + "".join(f"2023-03-{day:02},{mm}\n" for day, mm in enumerate([0, 0, 3, 0, 0, 0, 6, 9], 1)),
    "gate.csv": "date,day,visitors\n"
    + "".join(f"{date(2023, 1, n):%FT00:00:00Z,%A},{10 * n}\n" for n in range(1, 31)),
    "poll.csv": """respondent id,Do you smoke?,gender,age group
1,Yes,Female,18-29
2,No,Female,30-44
3,,Male,45-60
4,Yes,Male,> 60
5,No,Female,45-60
6,No,Female,18-29
""",
    "calls.csv": """date,time,store,minutes
2023-04-01,09:15,1,4
2023-04-01,21:00,2,6
2023-04-02,21:40,2,11
2023-04-03,13:05,1,3
""",
}

ANSWERS = {
    "sales.csv": {
        "revenue by region": [["East", 120], ["North", 600], ["South", 600]],
        "what percent of revenue is from Drum": [[700 / 13.2]],
        "revenue by region | as percentages":
            [["East", 120, 100 / 11], ["North", 600, 500 / 11], ["South", 600, 500 / 11]],
        "change in revenue from 2022 to 2023": [[1020]],
        "which product grew the most from 2022 to 2023": [["Kite", 100, 270, 170]],
        "month over month change in revenue in 2023":
            [["2023-01", 500, 450], ["2023-03", 550, None], ["2023-04", 120, -430]],
        "cumulative revenue by year": [[2022, 150, 150], [2023, 1170, 1320]],
        "top product by revenue in each region":
            [["East", "Kite", 120], ["North", "Drum", 300], ["South", "Drum", 400]],
        "profit margin by product": [["Drum", 190 / 700], ["Kite", 75 / 370], ["Yoyo", -0.16]],
        "average order value": [[220]],
        "how many orders": [[6]],
        "revenue by year | make it cumulative": [[2022, 150, 150], [2023, 1170, 1320]],
        "top 2 products by revenue | what share of the total do they make up": [[1070 / 13.2]],
        "what percent of orders were late": [[100 / 3]],
        "what percent of orders were late in each region": [["East", 0], ["North", 0], ["South", 200 / 3]],
        "share of orders by region": [["East", 1, 100 / 6], ["North", 2, 100 / 3], ["South", 3, 50]],
        "revenue vs last month": [[120, 550]],
        "revenue in 2023 | versus last year": [[1020]],
        "revenue by region | vs last year":
            [["East", None, 120, None], ["North", 100, 500, 400], ["South", 50, 550, 500]],
        "revenue in march vs last year": [[550, None]],
        "which products lose money": [["Yoyo", -40]],
        "product with the biggest loss": [["Yoyo", -40]],
        "revenue by product, top 2": [["Drum", 700], ["Kite", 370]],
        "revenue by product | which is lowest": [["Yoyo"]],
        "revenue by product | what is the average of those": [[440]],
        "revenue by product | how many are over 300": [[2]],
        "revenue by product | and overall?": [[1320]],
        "revenue by region with years as columns":
            [["East", None, 120], ["North", 100, 500], ["South", 50, 550]],
        "revenue in q1 2023": [[1050]],
        "revenue last month": [[550]],
        "revenue last month | and the month before": [],
        "revenue year to date": [[1170]],
        "revenue from 20 to 31 march 2023": [[550]],
        "how many kites were sold": [[7]],
        "90th percentile of revenue": [[340]],
        "25th and 75th percentile of revenue": [[110, 250]],
        "what percent of orders had quantity at 3 or more": [[100 / 3]],
        "any duplicate order ids": [[3, 2]],
        "missing values by column": [["status", 1]],
        "most common product": [["Kite"]],
        "total revenue in North | by product | top 5 regions by total profit":
            [["South", 120], ["North", 80], ["East", 25]],
    },
    "staff.csv": {
        "who earns more than their team's average salary": [["Bay"], ["Fir"]],
        "how many earn more than their team's average salary": [[2]],
        "how many are over 30": [[3]],
        "top 2 staff by salary | their average salary": [[60000]],
        "total salary in Sales | and how many staff": [[3]],
        "average age by team": [["Sales", 39], ["Stores", 33]],
        "what percent of women left": [[100 / 3]],
    },
    "bills.csv": {
        "overdue invoices": [["A3"]],
        "total amount overdue by client": [["Lodge", 150]],
        "what percent of invoices were paid late": [[25]],
        "average days from issued to paid date": [[39.5]],
        "average number of days from issued to due date": [[30]],
        "monthly total amount by due date": [["2023-02", 180], ["2023-03", 150], ["2023-05", 50]],
        "days between issued and due date": [[31], [31], [28], [30]],
    },
    "rain.csv": {
        "longest run of days with no rainfall": [[3]],
        "3 day moving average of rainfall from 2023-03-07 on": [["2023-03-07", 6, 2], ["2023-03-08", 9, 5]],
        "highest daily rainfall": [[9]],
        "first and last date": [["2023-03-01", "2023-03-08"]],
    },
    "gate.csv": {
        "how many days had over 100 visitors": [[20]],
        "median daily visitors | how many days were above that": [[15]],
    },
    "poll.csv": {
        "how many smoke": [[2]],
        "how many are 45 or older": [[3]],
        "ratio of women to men": [[2]],
    },
    "calls.csv": {
        "how many calls after 9pm": [[2]],
        "total minutes per store": [[1, 7], [2, 17]],
        "busiest hour": [[21, 2]],
    },
}  # fmt: skip


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("analyses")
    for name, text in SHEETS.items():
        (folder / name).write_text(text, encoding="utf-8")
    conversations = {name: Conversation(data=folder / name, today="2023-04-15") for name in SHEETS}

    def ask(name, lines):
        return [conversations[name].say(line) for line in ("/reset", *lines.split(" | "))][-1]

    return ask


@pytest.mark.parametrize(("name", "said"), [(name, said) for name in ANSWERS for said in ANSWERS[name]])
def test_the_value_is_right(opened, name, said):
    reply = opened(name, said)
    assert reply.kind == "answer", reply.text
    assert list(reply.rows) == [pytest.approx(row) for row in ANSWERS[name][said]], reply.reading


def test_a_denial_takes_in_the_blanks_and_says_so(opened):
    reply = opened("sales.csv", "how many sales are not Paid")
    assert reply.rows == [[3]]
    assert "includes 1 sale with no status" in reply.text


def test_a_tie_at_the_edge_of_a_top_few_is_mentioned(opened):
    assert "1 more ties" in opened("sales.csv", "top 1 regions by revenue").text


def test_a_comparison_gives_both_figures_and_their_difference(opened):
    reply = opened("sales.csv", "Drum vs Kite revenue")
    assert sorted(reply.rows) == [["Drum", 700], ["Kite", 370]]
    assert reply.text.startswith("Drum is 330 more than Kite")


def test_the_reading_shows_the_real_dates(opened):
    reply = opened("sales.csv", "revenue in the past 30 days")
    assert "between 17 March 2023 and 15 April 2023" in reply.reading


def test_data_that_ends_before_the_period_offers_its_last(opened):
    asked = opened("rain.csv", "total rainfall this month")
    assert asked.kind == "clarify"
    assert "ends on 8 March 2023" in asked.text
    assert opened("rain.csv", "total rainfall this month | 1").rows == [[18]]


def test_two_periods_after_the_data_ends_are_moved_together(sheet):
    shop = sheet("shop.csv", "date,revenue\n2001-05-01,10\n2002-05-01,30\n")
    assert "ends on 1 May 2002" in shop.say("revenue vs last year").text
    assert shop.say("1").rows == [[30, 10]]


def test_a_noun_that_the_data_lacks_is_not_taken_for_a_verb(opened):
    assert opened("staff.csv", "i want the total weight per team").kind != "answer"


def test_a_lone_table_of_owls_is_of_birds(sheet):
    owls = sheet("owl_ringing.csv", "ring,wing\nA1,300\nA2,280\n")
    assert owls.say("how many birds").rows == [[2]]
    assert owls.say("how many fish").kind != "answer"


def test_a_listing_after_a_figure_starts_afresh(opened):
    assert opened("staff.csv", "average salary in Sales | list anyone with salary under 45000").rows == [
        ["Ash"],
        ["Bay"],
    ]


def test_an_adjective_is_compared_with_the_average_of_its_group(sheet):
    dogs = sheet("dogs.csv", "name,breed,weight\nAce,Pug,9\nBo,Pug,7\nCy,Husky,20\nDot,Husky,26\n")
    assert dogs.say("dogs heavier than their breed average").rows == [["Ace"], ["Dot"]]


def test_a_word_in_a_comment_is_only_searched_for_when_that_is_asked(sheet):
    notes = [f"the room on floor {n} was clean and the staff were kind" for n in range(30)]
    rows = [(n, 5, note) for n, note in enumerate([*notes, "the view from the room was worth the price"])]
    stays = sheet("stays.csv", as_csv("id,rating,comment", rows))
    assert stays.say("average rating by view").kind != "answer"
    assert stays.say("how many comments mention view").rows == [[1]]


def test_things_that_are_numbered_within_others_are_counted_as_rows(sheet):
    rows = [(season, episode, 10 * season + episode) for season in range(1, 7) for episode in range(1, 11)]
    show = sheet("episode_ratings.csv", as_csv("season,episode,viewers", rows))
    assert show.say("how many episodes had viewers over 50").rows == [[20]]


def test_a_like_column_takes_the_place_of_the_one_that_was_tested(sheet):
    marks = sheet("marks.csv", as_csv("id,test 1,test 2", [(n, n, 2 * n) for n in range(1, 61)]))
    assert marks.say("how many got over 50 on test 1").rows == [[10]]
    assert marks.say("and test 2").rows == [[35]]


def test_a_place_that_the_data_lacks_is_not_looked_for_in_the_groups(opened):
    assert opened("sales.csv", "mean revenue by product in Atlantis").kind != "answer"


def test_who_won_is_not_everyone_who_took_part(sheet):
    rows = [(f"Runner {n}", ("mile", "relay")[n % 2], 20 + n) for n in range(60)]
    assert sheet("runners.csv", as_csv("name,race,minutes", rows)).say("who won the relay").kind != "answer"


def test_a_loose_request_does_not_pass_over_a_share(sheet):
    rows = [(("Mill", "Lodge")[n % 2], 300 + n, 10 + n % 7) for n in range(60)]
    meals = sheet("meals.csv", as_csv("cafe,energy,starch", rows))
    assert meals.say("tell me the share of energy that comes from starch for each cafe").kind != "answer"


def test_a_bound_that_cuts_a_band_in_two_is_not_answered(opened):
    assert opened("poll.csv", "how many are over 50").kind != "answer"


def test_a_follow_up_to_a_failed_line_does_not_go_on_from_an_older_one(opened):
    assert opened("sales.csv", "total revenue | total humidity | by region").kind == "clarify"


def test_a_stock_is_not_added_up_over_time(sheet):
    rows = [
        (town, year, size + year - 2020)
        for town, size in (("Ayr", 10), ("Ely", 20))
        for year in (2020, 2021, 2022)
    ]
    towns = sheet("towns.csv", "town,year,population\n" + "".join(f"{t},{y},{p}\n" for t, y, p in rows))
    reply = towns.say("population by town")
    assert reply.rows == [["Ayr", 12], ["Ely", 22]]
    assert "took the latest" in reply.text


def as_csv(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def test_whoever_did_not_answer_did_not_say_no(sheet):
    poll = sheet("poll.csv", as_csv("id,Do you smoke?", enumerate(["Yes"] * 40 + ["No"] * 70 + [""] * 10)))
    assert poll.say("how many don't smoke").rows == [[70]]


def test_a_table_that_is_named_for_its_tally_adds_it_up(sheet):
    days = [(date(2023, 1, 1) + timedelta(days=n), 100 + n) for n in range(120)]
    assert sheet("visits.csv", as_csv("date,visits", days)).say("visits in january").rows == [[3565]]


def test_a_week_in_weekly_data_is_its_date(sheet):
    weeks = [(date(2023, 1, 6) + timedelta(weeks=n), n) for n in range(6)]
    shop = sheet("shop.csv", as_csv("date,revenue", weeks))
    assert shop.say("best week for revenue").rows[0][0] == "2023-02-10"


def test_a_grade_with_a_sign_is_another_grade(sheet):
    essays = sheet("essays.csv", as_csv("id,grade", enumerate(["A", "A-", "A-"] * 40)))
    assert essays.say("how many essays have grade A-").rows == [[80]]


def test_a_table_of_each_thing_on_each_day_is_about_those_things(sheet):
    days = [date(2023, 1, 1) + timedelta(days=n) for n in range(60)]
    rows = [(symbol, day, price) for symbol, price in (("KIT", 10), ("YOY", 30)) for day in days]
    stocks = sheet("stocks.csv", as_csv("symbol,date,close", rows))
    assert stocks.say("average close by stock").rows == [["KIT", 10], ["YOY", 30]]


def test_the_worst_of_an_ill_is_its_highest(sheet):
    trains = sheet("trains.csv", as_csv("operator,delay", [("Heron", 2), ("Otter", 9)] * 60))
    trains.say("average delay by operator")
    assert trains.say("which is worst").rows[0][0] == "Otter"
