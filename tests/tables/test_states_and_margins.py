import pytest

SHEETS = {
    "invoices.csv": """Invoice No,Client,Issued,Amount,Tax,Paid,Country
A1,Mill,2024-03-04,100,20,Yes,UK
A2,Mill,2024-03-09,80,16,No,UK
A3,Lodge,2024-03-10,150,30,No,France
""",
    "workouts.csv": """date,activity,distance_km,duration_min
2025-01-06,Cycle,20,70
2025-01-07,Swim,1,25
2025-02-08,Cycle,10,40
2025-02-09,Swim,2,50
""",
    "staff.csv": """employee_id,name,team,salary,bonus,age,year_joined
1,Ash,Sales,50000,0,44,2010
2,Bay,Sales,15000,300,31,2021
3,Elm,Stores,30000,200,38,2015
""",
    "tasks.csv": """Task,Status,Start Date,Due Date
Paint,Done,2025-01-01,2025-05-02
Sweep,Not Started,2025-05-01,2025-06-01
Mend,Not Started,2025-02-01,2025-07-01
Wash,Done,2025-02-01,2025-08-01
""",
    "matches.csv": """home_team,away_team,crowd
Alder,Birch,10
Birch,Alder,20
Cedar,Birch,30
Birch,Cedar,40
""",
}


@pytest.mark.parametrize(
    ("name", "said", "wanted"),
    [
        ("invoices.csv", "How many invoices are unpaid?", [2]),
        ("invoices.csv", "How much does Mill owe?", [80]),
        ("invoices.csv", "Which clients haven't paid?", ["Lodge", "Mill"]),
        ("invoices.csv", "How many invoices are outside the UK?", [1]),
        ("invoices.csv", "Who is our biggest client?", ["Mill"]),
        ("invoices.csv", "What is the total including tax?", [396]),
        ("invoices.csv", "How many invoices were issued on weekends?", [2]),
        ("invoices.csv", "How many invoices were issued on Mondays?", [1]),
        ("workouts.csv", "How many times did I swim?", [2]),
        ("workouts.csv", "How far did I cycle in total?", [30]),
        ("workouts.csv", "How many workouts lasted over an hour?", [1]),
        ("workouts.csv", "How many workouts were under half an hour?", [1]),
        ("workouts.csv", "workouts per month", [2, 2]),
        ("staff.csv", "Who didn't get a bonus?", ["Ash"]),
        ("staff.csv", "Who is in their thirties?", ["Bay", "Elm"]),
        ("staff.csv", "Who earns between 20 and 40 thousand?", ["Elm"]),
        ("staff.csv", "Who joined after 2012? | under $20,000", ["Bay"]),
        ("staff.csv", "Who has more bonus, Ash or Elm?", ["Elm"]),
        ("staff.csv", "Who works in the same team as Ash?", ["Bay"]),
        ("staff.csv", "How much more does Ash earn than Elm?", [20000]),
        ("staff.csv", "How much younger is Bay than Ash?", [13]),
        ("staff.csv", "How many more employees does Sales have than Stores?", [1]),
        ("tasks.csv", "Which tasks haven't started?", ["Mend", "Sweep"]),
        ("tasks.csv", "Which tasks are finished?", ["Paint", "Wash"]),
        ("matches.csv", "How many matches did Alder play?", [2]),
    ],
)
def test_answers(sheet, name, said, wanted):
    conversation = sheet(name, SHEETS[name])
    *_, reply = [conversation.say(sentence) for sentence in said.split(" | ")]
    assert reply.kind == "answer", reply.text
    assert sorted(row[-1] for row in reply.rows) == wanted


def test_what_is_due_goes_by_the_due_date(sheet):
    reply = sheet("tasks.csv", SHEETS["tasks.csv"]).say("What's due in May?")
    assert [row[0] for row in reply.rows] == ["Paint"]


def test_a_debt_is_not_guessed_where_nothing_says_what_was_paid(sheet):
    assert (
        sheet("bills.csv", "client,amount\nMill,5\nMill,7\n").say("How much does Mill owe?").kind != "answer"
    )
