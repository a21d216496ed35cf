"""Questions about untidy text files. In a file, " / " is the end of a line."""

import json

import pytest

TOTAL = "What is the total cost?"
TRIPS = "Dept,Trip,Cost / Art,Rome,412 / Art,Bern,97 / Law,Oslo,260 / Law,Riga,735"
PLAIN = "Trip,Cost / Rome,412 / Bern,97 / Oslo,260 / Riga,735"

CENSUS = (
    "Town,population_2011,population_2021,density_2011,density_2021 / "
    "Guelph,121,143,10,12 / Barrie,136,147,20,23"
)
LAYOUTS = {
    "a total in another language": (f"{PLAIN} / Yhteensä,1504", TOTAL, 1504),
    "a total with no telling name": (f"{PLAIN} / Whole firm,1504", TOTAL, 1504),
    "a round total with no telling name": (
        "Trip,Cost / Rome,100 / Bern,200 / Oslo,300 / Riga,400 / Net,1000",
        TOTAL,
        1000,
    ),
    "a total in shorthand": ("Trip,Cost / Rome,10 / Bern,20 / Oslo,30 / Σ,60", TOTAL, 60),
    "a total of all things": ("Trip,Cost / Rome,12 / Bern,18 / All trips,30", TOTAL, 30),
    "round subtotals with no telling names": (
        "Trip,Cost / Rome,100 / Pisa,200 / Italy,300 / Bern,150 / Chur,250 / Swiss,400 / Europe,700",
        TOTAL,
        700,
    ),
    "a sum carried forward": (
        "Trip,Cost / Rome,412 / Bern,97 / Carried forward,509 / Brought forward,509 / Oslo,260 / Total,769",
        TOTAL,
        769,
    ),
    "sections with nameless subtotals": (
        "Trip,Cost / Art, / Rome,11 / Bern,23 / ,34 / Law, / Oslo,7 / Riga,9 / ,16",
        "What is the total cost for Law?",
        16,
    ),
    "months named with their measure": (
        "Trip,Cost Jan,Cost Feb,Cost Mar / Rome,1,2,4 / Bern,8,16,32",
        TOTAL,
        63,
    ),
    "two measures for each year": (CENSUS, "the population of Guelph in 2021", 143),
    "a measure by year": (CENSUS, "total density by year", [[2011, 30], [2021, 35]]),
    "years that nobody would add": (CENSUS, "total population", "clarify"),
    "months with short years": ("Trip,Jan-24,Feb-24 / Rome,1,2 / Bern,8,16", "total in February 2024", 18),
    "a total in the middle": (
        "Trip,Cost / Rome,412 / Bern,97 / World,1504 / Oslo,260 / Riga,735",
        TOTAL,
        1504,
    ),
    "a total in the second column": (f"{TRIPS} / ,TOTAL:,1504", TOTAL, 1504),
    "a rounded total": ("Trip,Cost / Rome,412.4 / Bern,97.4 / Oslo,260.4 / Total,770", TOTAL, 770.2),
    "a total beside an average": (
        "Trip,Cost,Rate / Rome,412,2 / Bern,97,4 / Oslo,260,6 / All trips,769,4",
        "How many trips are there?",
        3,
    ),
    "a total under dates": (
        "Date,Cost / 2024-01-02,41 / 2024-01-09,17 / 2024-02-01,26 / Total,84",
        "total cost in January 2024",
        58,
    ),
    "a total under ids": ("ID,Cost / 1,41 / 2,17 / 3,26 / Total,84", TOTAL, 84),
    "a total under years": ("Year,Cost / 2021,41 / 2022,17 / 2023,26 / ,84", TOTAL, 84),
    "subtotals named for their groups": (
        "Dept,Trip,Cost / Art,Rome,412 / Art,Bern,97 / Art,,509 / Law,Oslo,260 / Law,Riga,735 / Law,,995",
        TOTAL,
        1504,
    ),
    "subtotals above their rows": (
        "Dept,Trip,Cost / Art,,509 / Art,Rome,412 / Art,Bern,97 / Law,,995 / Law,Oslo,260 / Law,Riga,735",
        TOTAL,
        1504,
    ),
    "subtotals of one row": (
        "Dept,Trip,Cost / Art,Rome,412 / Art,Total,412 / Law,Oslo,260 / Law,Riga,735 / Law,Total,995",
        TOTAL,
        1407,
    ),
    "subtotals after all the rows": (
        f"{TRIPS} /  / Art total,,509 / Law total,,995 / Total,,1504",
        TOTAL,
        1504,
    ),
    "a compact pivot table": (
        "Row Labels,Cost / Art,509 / Rome,412 / Bern,97 / Law,995 / Oslo,260 / Riga,735 / Grand Total,1504",
        "What is the total cost for Law?",
        995,
    ),
    "a pivot table": (
        "Dept,Trip,Cost / Art,Rome,41 / ,Bern,9 / Art Total,,50 / Law,Oslo,260 / ,Riga,735 / Law Total,,995",
        "What is the total cost for Law?",
        995,
    ),
    "statistics": (f"{PLAIN} / Mean,376 / Min,97 / Max,735", "How many trips are there?", 4),
    "a total of money": (
        'Trip,Cost / Rome,"$1,412.00" / Bern,($97.00) / Oslo,$260.50 / Sum,"$1,575.50"',
        TOTAL,
        1575.5,
    ),
    "a total with decimal commas": (
        "Trip;Cost / Rom;1.412,50 / Bern;97,25 / Oslo;3 / Gesamt;1.512,75",
        TOTAL,
        1512.75,
    ),
    "sections with subtotals": (
        "Trip,Cost / Art, / Rome,412 / Bern,97 / Subtotal,509 /  / Law, / Oslo,260 / Riga,735 / Subtotal,995",
        "What is the total cost for Art?",
        509,
    ),
    "an outline": (
        "Dept,Trip,Cost / Art,, / ,Rome,412 / ,Bern,97 / Law,, / ,Oslo,260 / ,Riga,735",
        "What is the total cost for each dept?",
        [["Art", 509], ["Law", 995]],
    ),
    "blocks with titles": (
        "Art / Trip,Cost / Rome,412 / Bern,97 /  / Law / Trip,Cost / Oslo,260 / Riga,735",
        "What is the total cost for Law?",
        995,
    ),
    "a wider second table": (
        f"{PLAIN} /  / Staff / Name,Desk,Salary / Ida,A,300 / Kai,B,450",
        "What is the total salary?",
        750,
    ),
    "a narrower second table": (f"{TRIPS} /  / Fund,Grant / Alpha,30 / Beta,45", TOTAL, 1504),
    "tables side by side": (
        "Trip,Cost,,Fund,Grant / Rome,412,,Alpha,30 / Bern,97,,Beta,45 / Oslo,260,,,",
        "How many funds are there?",
        2,
    ),
    "a two-row header": (
        ",Spring,,Autumn, / Trip,Cost,Days,Cost,Days / Rome,412,3,500,4 / Bern,97,1,120,2",
        "What is the total autumn cost?",
        620,
    ),
    "a survey": (
        "ID,Do you cycle?,Town / ,Response,Response / 1,Yes,Ely / 2,No,Rye / 3,Yes,Ely",
        "How many rows are there?",
        3,
    ),
    "years as columns": (
        "Trip,2021,2022,2023 / Rome,4,5,6 / Bern,1,1,9",
        "total by year",
        [[2021, 5], [2022, 6], [2023, 15]],
    ),
    "a year's column": ("Trip,2021,2022,2023 / Rome,4,5,6 / Bern,1,1,9", "What is the total for 2022?", 6),
    "months and their total": (
        "Trip,January,February,March,Total / Rome,4,5,6,15 / Bern,1,1,9,11 / Total,5,6,15,26",
        "Which month has the highest total?",
        "March",
    ),
    "quarters as columns": (
        "Trip,Q1,Q2,Q3,Q4 / Rome,4,5,6,7 / Bern,1,1,9,2",
        "What is the total for Bern?",
        13,
    ),
    "months of a year as columns": (
        "Trip,Nov-23,Dec-23,Jan-24 / Rome,4,5,6 / Bern,1,1,9",
        "What is the total in 2023?",
        11,
    ),
}
CLEAN = {
    "a firm called Total": ("Firm,Cost / Total,310 / Esso,200 / Aral,95", TOTAL, 605),
    "a Total that follows its sum": ("Firm,Cost / Esso,200 / Aral,110 / Total,310 / Agip,77", TOTAL, 697),
    "a Total with its own details": (
        "Soap,Maker,Cost / Dawn,Acme,200 / Glow,Bolt,110 / Total,Crane,310",
        TOTAL,
        620,
    ),
    "a name that starts with All": ("Soap,Cost / Dawn,12 / Glow,18 / All Purpose Cleaner,30", TOTAL, 60),
    "a name with All in it": ("Cause,Cost / Falls,120 / Burns,180 / Harm w/All Drugs,300", TOTAL, 600),
    "a name that ends in Total": ("Soap,Cost / Dawn,12 / Glow,18 / Acme Total,30", TOTAL, 60),
    "a first name that starts with Total": ("Film,Cost / Total Eclipse,30 / Alien,12 / Heat,18", TOTAL, 60),
    "the sum of two": ("Trip,Cost / Rome,412 / Bern,97 / Oslo,509", TOTAL, 1018),
    "a round sum of three": ("Trip,Cost / Rome,10 / Bern,20 / Oslo,30 / Riga,60", TOTAL, 120),
    "a sum with a gap": ("Trip,Dept,Cost / Rome,Art,10 / Bern,Law,20 / Oslo,,30 / Riga,Art,7", TOTAL, 67),
    "people called Max": ("Name,Cost / Max,9 / Ida,9 / Min,2 / Kai,2", TOTAL, 22),
    "a missing first cell": (
        "Dept,Trip,Cost / Art,Rome,4 / ,Bern,9 / Law,Oslo,2 / Art,Riga,7",
        "total cost for Art",
        11,
    ),
    "missing figures": ("Trip,Cost / Rome, / Bern,9 / Oslo, / Riga,7", "How many trips are there?", 4),
    "a gap between rows": ("Trip,Cost / Rome,4 / Bern,9 /  / Oslo,2 / Riga,7", TOTAL, 22),
    "a few labels, most of them figures": (
        "Runner,Race / " + " / ".join(f"R{n},{('5k', '5k', '10k', 'relay')[n % 4]}" for n in range(12)),
        "how many runners by race",
        [["10k", 3], ["5k", 6], ["relay", 3]],
    ),
    "seats": ("Name,Seat / Ida,12B / Kai,3B / Lou,7B", "What is the seat of Ida?", "12B"),
    "salaries": ("Name,Salary / Ida,45123 / Kai,45877 / Lou,44951", "What is the total salary?", 135951),
    "populations": (
        "Land,Residents / A,1411750000 / B,1428627663 / C,1402112000",
        "total residents",
        4242489663,
    ),
    "codes that differ in case": ("Code,Cost / aB3x,1 / Ab3X,2", "How many different codes are there?", 2),
}
QUARTERS = "Quarter,Cost / 1998 Q1,1 / 1998 Q2,2 / 1998 Q4,4 / 1999 Q1,8 / 1999 Q2,17"
CELLS = {
    "quarters by year": (QUARTERS, "total cost by year", [[1998, 7], [1999, 25]]),
    "a stretch of quarters": (QUARTERS, "total cost between 1998 Q2 and 1999 Q1", 14),
    "quarters with the year last": (
        "Period,Cost / Q4 2023,2 / Q1 2024,4",
        "the cost of the latest period",
        4,
    ),
    "months with short years in cells": (
        "Month,Cost / Dec-23,2 / Jan-24,4 / Feb-24,9",
        "total cost in 2024",
        13,
    ),
    "months in figures": ("Month,Cost / 2023-12,2 / 2024-01,4", "total cost in December 2023", 2),
    "dashes and short years": ("Date,Cost / 25-03-24,1 / 13-04-24,2 / 30-12-23,4", "total cost in 2024", 3),
    "Julian days": ("Date,Cost / 2460370.5,1 / 2460200.5,2", "total cost on 1 March 2024", 1),
    "credits and debits": ("Trip,Cost / Rome,100 CR / Bern,30 DR", TOTAL, "unknown"),
    "pence among pounds": ("Trip,Cost / Rome,£5 / Bern,50p", TOTAL, "unknown"),
    "brackets alone": ("Trip,Cost / Rome,(40) / Bern,(2)", TOTAL, -42),
    "a trailing minus": ("Trip,Cost / Rome,400- / Bern,1000", TOTAL, 600),
    "scales": ("Trip,Cost / Rome,2.5K / Bern,1.1m / Oslo,300", TOTAL, 1102800),
    "words for scales": ("Trip,Cost / Rome,£2 million / Bern,£750k", TOTAL, 2750000),
    "decimal commas in quotes": ('Trip,Cost / Rome,"4,5" / Bern,"1.200,25"', TOTAL, 1204.75),
    "euros": ("Trip;Cost / Rome;4,50 € / Bern;1 200,25 €", TOTAL, 1204.75),
    "an odd word": (
        "Trip,Cost / Rome,40 / Bern,ring Jo / Oslo,20 / Riga,30",
        "What is the average cost?",
        30,
    ),
    "a word in a filter": (
        "Trip,Cost / Rome,40 / Bern,ask / Oslo,20",
        "How many trips have a cost over 30?",
        1,
    ),
    "a word is still shown": ("Trip,Cost / Rome,40 / Bern,ask / Oslo,20", "What is the cost of Bern?", "ask"),
    "lengths": (
        "Rope,Length / Red,80 cm / Tan,2 m / Blue,1500 mm",
        "Which rope has the highest length?",
        "Tan",
    ),
    "a unit in the question": (
        "Box,Weight / Red,800 g / Tan,2 kg / Blue,3 lb",
        "How many boxes have a weight over 1 kg?",
        2,
    ),
    "feet and inches": ("Name,Height / Ida,5 ft 11 in / Kai,5 ft 2 in", "Who is the tallest?", "Ida"),
    "sizes of files": (
        "Name,Size / Ida,900 KB / Kai,1.2 GB / Lou,40 MB",
        "Which name has the largest size?",
        "Kai",
    ),
    "units that cannot be compared": (
        "Item,Quantity / Oil,2 l / Rice,3 kg",
        "What is the total quantity?",
        "unknown",
    ),
    "two currencies": ("Trip,Cost / Rome,€40 / Bern,CHF 90", "Which trip has the highest cost?", "unknown"),
    "one currency in two ways": ("Trip,Cost / Rome,$40 / Bern,90 USD", TOTAL, 130),
    "a percentage": (
        "Item,Price,Tax / Pen,200,10% / Ink,50,20%",
        "What is the total of price times tax?",
        30,
    ),
    "a percentage in the header": (
        "Item,Price,Margin (%) / Pen,200,10 / Ink,50,20",
        "What is the total of price times margin?",
        30,
    ),
    "fractions against a percentage": (
        "Item,Margin / Pen,0.08 / Ink,0.25",
        "Which items have a margin over 10%?",
        "Ink",
    ),
    "past 64 bits": (
        "Trip,Cost / Rome,9000000000000000001 / Bern,9000000000000000002",
        TOTAL,
        18000000000000000003,
    ),
    "hours over a day": (
        "Job,Duration / Kiln,26:30:00 / Loom,9:15:00",
        "Which job has the longest duration?",
        "Kiln",
    ),
    "days in words": (
        "Job,Duration / Kiln,2 days / Loom,30 hours / Saw,45 min",
        "Which job has the longest duration?",
        "Kiln",
    ),
    "minutes against hours": (
        "Job,Duration / Kiln,1h 15m / Loom,50m / Saw,2h",
        "How many jobs have a duration over 60 minutes?",
        2,
    ),
    "songs": (
        "Song,Length / Dawn,3:47 / Dusk,12:02 / Rain,4:31",
        "How many songs have a length over 4 minutes?",
        2,
    ),
    "clock times": (
        "Name,Arrival / Ida,9:05 / Kai,14:30 / Lou,10:00",
        "Who has the earliest arrival?",
        "Ida",
    ),
    "a time in the afternoon": (
        "Name,Start / Ida,09:05 / Kai,14:30 / Lou,17:00",
        "How many rows have a start after 2pm?",
        2,
    ),
    "between two times": (
        "Visit,Time / Ida,9:05 am / Kai,2:30 pm / Lou,12:10 am",
        "How many visits have a time between 9:01 and 14:45?",
        2,
    ),
    "milliseconds": (
        "Name,ts / Ida,1701432000000 / Kai,1704456000123 / Lou,1707566400000",
        "How many rows are in 2024?",
        2,
    ),
    "epochs under any name": (
        "Name,Ping / Ida,1701432000 / Kai,1704456000 / Lou,1707566400",
        "How many rows are in 2024?",
        2,
    ),
    "serials under any name": (
        "Name,Renewal / Ida,45261 / Kai,45296 / Lou,45332",
        "How many rows are in 2024?",
        2,
    ),
    "serials among dates": (
        "Name,Paid / Ida,2023-12-01 / Kai,45296 / Lou,3 Feb 2024",
        "How many rows are in 2024?",
        2,
    ),
    "a word among dates": (
        "Name,Due / Ida,2023-12-01 / Kai,tbc / Lou,2024-02-03",
        "Who has the latest due?",
        "Lou",
    ),
    "spelt dates": (
        'Name,Date / Ida,"March 3rd, 2024" / Kai,04-Mar-24 / Lou,"Mon, 1 Apr 2024"',
        "How many rows are in March 2024?",
        2,
    ),
    "spellings": (
        "Town,Cost / NEW YORK,1 / New  York,2 / new york,4 / New York,8 / Évry,16 / ÉVRY,32",
        "What is the total cost for each town?",
        [["New York", 15], ["Évry", 48]],
    ),
    "yes and no": (
        "Name,Paid / Ida,yes / Kai,Y / Lou,1 / Mo,FALSE / Ned,No / Oz,n",
        "How many rows are there for each paid?",
        [["No", 3], ["Yes", 3]],
    ),
    "quotation marks in tabs": ('Trip\tCost / "Rome\t4 / 7" Bern\t2 / Oslo"\t1', TOTAL, 7),
    "quoted cells in tabs": ('Trip\tCost / "Rome / and back"\t4 / Oslo\t1', "How many trips are there?", 2),
}
CASES = LAYOUTS | CLEAN | CELLS


@pytest.mark.parametrize("case", CASES)
def test_the_answer_is_that_of_a_clean_file(case, saved, asked):
    text, question, answer = CASES[case]
    first = text.split(",")[0].split(";")[0].split("\t")[0].lower()
    name = {"box": "boxes", "name": "data", "": "trips", "dept": "trips"}.get(first, f"{first}s")
    path = saved(text.replace(" / ", "\n") + "\n", f"{name if name.isalpha() else 'data'}.csv")
    assert asked(path, question) == answer


@pytest.mark.parametrize("cells", [("2009-10", "2010-11"), ("Mar-14", "Jun-02"), ("May 14", "June 20")])
def test_seasons_and_days_are_not_months(cells, opened):
    source = opened("Held,Cost\n" + "".join(f"{cell},1\n" for cell in cells))
    assert "as_period" not in source.readers.values()


@pytest.mark.parametrize("step", [1, -1])
def test_a_lone_record_in_place_of_a_list_is_counted(step, saved, asked):
    orders = [{"id": 1, "items": [{"cost": 3}, {"cost": 4}]}, {"id": 2, "items": {"cost": 10}}]
    assert asked(saved(json.dumps(orders[::step]), "orders.json"), TOTAL) == 17


def test_a_line_under_the_total_is_named(opened):
    source = opened("Item,Cost\nDesk,200\nChair,80\nLamp,35\nShelf,120\nTotal,435\nDelivery,25\n")
    assert any('I kept "Delivery"' in notice for notice in source.notices)
