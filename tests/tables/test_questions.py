"""Each case is some sentences, and what the answer to the last must show in one of its columns."""

import pytest

CRIME = ["Night Ferry", "Glass Hills", "Red Tide"]

SINGLE = {
    "How many books are there?": [6],
    "List the titles of the crime books.": CRIME,
    "What are the different genres?": ["travel", "crime", "poetry"],
    "How many different genres are there?": [3],
    "Which books have more than 300 pages?": ["Salt Roads", "Glass Hills", "Red Tide"],
    "Which books have between 100 and 300 pages?": ["Night Ferry", "Far North"],
    "Which books have at least five hundred pages?": ["Glass Hills", "Red Tide"],
    "Which books are heavier than 1 kg?": ["Glass Hills"],
    "Which books cost less than 10?": ["Night Ferry"],
    "Which books are travel or poetry?": ["Salt Roads", "Low Tide", "Far North"],
    "Who borrowed both Salt Roads and Glass Hills?": ["Ash"],
    "Which books are not crime?": ["Salt Roads", "Low Tide", "Far North"],
    "Which crime books have fewer than 300 pages?": ["Night Ferry"],
    'Which titles contain "tide"?': ["Low Tide", "Red Tide"],
    "Which titles start with the letter N?": ["Night Ferry"],
    "Which books have no price?": ["Red Tide"],
    "Which books have a missing price?": ["Red Tide"],
    "How many books are illustrated?": [3],
    "Which books are not illustrated?": CRIME,
    "How many loans were there in 2023?": [3],
    "How many loans were there in March 2023?": [2],
    "How many loans were there in March?": [3],
    "How many loans were there after 1 March 2024?": [3],
    "How many loans were there between 2023-03-01 and 2024-02-01?": [3],
    "What is the total fine?": [8.0],
    "What is the average age of the members in Porto?": [30.5],
    "What is the median age?": [34],
    "What is the highest price?": [30.0],
    "What percentage of books are crime?": [50.0],
    "What is the difference in pages between Salt Roads and Far North?": [170],
    "How many books are there for each genre?": [2, 3, 1],
    "Which genres have more than one book?": ["travel", "crime"],
    "Which genre has the most books?": ["crime"],
    "What is the most common genre?": ["crime"],
    "Which genre has the highest average price?": ["travel"],
    "Which book has the most pages?": ["Glass Hills", "Red Tide"],
    "Which book is the cheapest?": ["Night Ferry"],
    "Which is the second cheapest book?": ["Low Tide"],
    "Which book is the cheapest in each genre?": ["Salt Roads", "Night Ferry", "Low Tide"],
    "Who are the two oldest members?": ["Ash", "Fir"],
    "Who is the youngest author?": ["Folio"],
    "Which members are older than average?": ["Ash", "Fir"],
    "Which members are younger than Elm?": ["Bay", "Oak"],
    "Which members have no loans?": ["Oak"],
    "Which members have fewer than 2 loans?": ["Bay", "Fir", "Oak"],
    "Which authors have no books?": ["O'Serif"],
    "Which authors have both crime and poetry books?": ["Folio"],
    "Which authors have crime books but not travel books?": ["Verso", "Folio"],
    "Which members borrowed books by Ben Verso?": ["Ash", "Bay", "Elm"],
    "Which book has the most loans?": ["Glass Hills"],
    "What is the total price of the books that have loans?": [63.5],
    "Who wrote Glass Hills?": ["Verso"],
    "Which authors are French?": ["Quill", "Folio"],
    "How many female authors are there?": [2],
    "Where does Fir live?": ["Malmö"],
    "who lives in malmo": ["Fir"],
    "How old is Bay?": [19],
    "When was cleo folio born?": ["1988-07-04"],
    "What is O’Serif's country?": ["Peru"],
    "Who is the mentor of Fir?": ["Elm"],
    "Which members does Ash mentor?": ["Bay", "Elm"],
    "Hello! Could you please tell me how many members there are?": [5],
    "Which genre has the most books? Show its average price.": [16.5],
}
FOLLOW_UPS = {
    "How many books are crime? | And poetry?": [1],
    "How many books have more than 300 pages? | what about 100?": [5],
    "What is the average price of crime books? | And the pages?": [430.0],
    "What is the highest price? | And the lowest?": [9.0],
    "Which book is the heaviest? | And the lightest?": ["Low Tide"],
    "List the titles of crime books. | Only those with over 300 pages.": ["Glass Hills", "Red Tide"],
    "List the titles of crime books. | Poetry too.": [*CRIME, "Low Tide"],
    "List the titles of crime books. | Also show their prices.": [9.0, 24.0, None],
    "List the titles of crime books. | Which of those is the cheapest?": ["Night Ferry"],
    "List the titles of crime books. | How many is that?": [3],
    "List the titles of crime books. | the second one": ["Glass Hills"],
    "List the titles of crime books. | the others": ["Salt Roads", "Low Tide", "Far North"],
    "List the titles of crime books. | The same for poetry.": ["Low Tide"],
    "List the titles of crime books. | Who wrote them?": ["Quill", "Verso", "Folio"],
    "List the titles of crime books. | How many books are there?": [6],
    "List the titles of crime books. | What is the highest price overall?": [30.0],
    "Which members have loans? | Which do not?": ["Oak"],
    "How many books are there per genre? | by year instead": [1, 1, 1, 2, 1],
    "How many books are there per genre? | Which has the most?": ["crime"],
    "How many members are there? | Now the authors.": [4],
    "Show the members. | Oh, I meant count.": [5],
    "What is the average age? | Which members are older than that?": ["Ash", "Fir"],
    "Who is the oldest member? | Where does he live?": ["Lyon"],
    "Who is the mentor of Fir? | How old is she?": [34],
    "Where does Ash live? | And Oak?": ["Porto"],
    "Which author has the most books? | What are their titles?": ["Salt Roads", "Night Ferry", "Far North"],
    "Show the 2 cheapest books. | What is the highest price?": [30.0],
    "How old is Ash? | How old is Fir? | Which of the two is younger?": ["Fir"],
    "Who borrowed Salt Roads? | Who borrowed Glass Hills? | Which members borrowed both?": ["Ash"],
    "Which members have loans? | Who does not have any loans?": ["Oak"],
    "How many members are over 40? | How about under?": [3],
    "How many members are older than 40? | What about younger?": [3],
    "Which book has the most pages? | And weight?": ["Glass Hills"],
    "Which member has the most loans? | How many?": [3],
    "What is the price of Low Tide? | What about the heaviest book?": [24.0],
    "What is the average age? | What is the greatest?": [61],
    "List the ages of members. | What about the minimum and maximum value?": [19],
    "How many books are there? | Give the number for each genre.": [3, 2, 1],
    "List the genres. | How many of each?": [3, 2, 1],
    "List the names of members. | Show the results for Porto.": ["Elm", "Oak"],
    "List the names of members in Lyon. | I also want to know their ages.": [61, 19],
    "Show the titles of poetry books. | Also list the travel books.": ["Low Tide", "Salt Roads", "Far North"],
    "What is the city of Ash? | Who else has the same city?": ["Bay"],
    "What is the city of Ash? | How many rows are there?": [5],
    "Which book is the heaviest? | What is the last name of the author who wrote it?": ["Verso"],
    "How many members are there? | Order them by age.": ["Ash", "Bay", "Elm", "Fir", "Oak"],
    "Which member lives in the same city as Elm?": ["Oak"],
    "Whose age is 34?": ["Elm"],
    "Where does Ash live? | Who else lives in Lyon?": ["Bay"],
    "Which members are over 30? | Of the remaining, who lives in Porto?": ["Elm"],
    "List the titles of books. | Order them by price. | Show the two cheapest.": ["Night Ferry", "Low Tide"],
    'Which titles contain "Tide"? | How about "Hills"?': ["Glass Hills"],
    "How many loans have a positive fine?": [4],
    "How many loans does each member have? Show their names.": [3, 1, 2, 1],
    "Is Ash or Bay older?": ["Ash"],
    "How many books were published before the year 2010?": [2],
    "Which members have at least a loan with a fine over 2?": ["Ash", "Elm"],
    "Which members have multiple loans?": ["Ash", "Elm"],
    "Top 2 books by price": ["Far North", "Glass Hills"],
    "Which book has the longest title?": ["Night Ferry", "Glass Hills"],
    "How many books are in the library?": [6],
    "How many books are there tath have over 500 pages?": [2],
}


@pytest.mark.parametrize(("said", "wanted"), (SINGLE | FOLLOW_UPS).items())
def test_answers(library, said, wanted):
    *_, reply = [library.say(sentence) for sentence in said.split(" | ")]
    assert reply.kind == "answer", reply.text
    columns = [sorted(column, key=str) for column in zip(*reply.rows, strict=True)]
    assert sorted(wanted, key=str) in columns, reply.reading
    assert reply.reading and reply.sql.startswith("SELECT")


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("List the names of members by age.", ["Bay", "Oak", "Elm", "Fir", "Ash"]),
        ("List the names of members from oldest to youngest.", ["Ash", "Fir", "Elm", "Oak", "Bay"]),
        ("List the names of members. | In reverse alphabetical order.", ["Oak", "Fir", "Elm", "Bay", "Ash"]),
        ("List the genres sorted by number of books, descending.", ["crime", "travel", "poetry"]),
    ],
)
def test_sorting(library, said, wanted):
    *_, reply = [library.say(sentence) for sentence in said.split(" | ")]
    assert [row[0] for row in reply.rows] == wanted


@pytest.mark.parametrize(
    ("said", "truth"),
    [
        ("Is Ash older than Bay?", "yes"),
        ("Is Bay the oldest member?", "no"),
        ("Does Oak live in Lyon?", "no"),
        ("Are there any poetry books?", "yes"),
        ("Are all the travel books illustrated?", "yes"),
        ("Are all the books illustrated?", "no"),
    ],
)
def test_yes_and_no(library, said, truth):
    assert library.say(said).truth == truth


RESULTS = (
    "Pos,Runner,Club,Result\n1,Ash,Lyon,W 3-1\n2,Bay,Lyon,L 0-2\n3,Elm,Porto,W 2-0\nRet,Oak,Porto,L 1-4\n"
)


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("Which runners lost?", ["Bay", "Oak"]),
        ("Who was in second place?", ["Bay"]),
        ("Which runners took part in 1987?", ["Ash", "Bay", "Elm", "Oak"]),
        ("Along with Elm, which other runner is in Porto?", ["Oak"]),
    ],
)
def test_a_table_of_results(sheet, said, wanted):
    assert [row[0] for row in sheet("table.csv", RESULTS).say(said).rows] == wanted


@pytest.mark.parametrize("said", ["What are their shoe sizes?", "What is the club of Zed?"])
def test_a_word_that_an_unnamed_table_lacks_is_not_taken_for_its_rows(sheet, said):
    conversation = sheet("table.csv", RESULTS)
    conversation.say("List the runners.")
    assert conversation.say(said).kind in ("unknown", "clarify")


def test_why_can_say_what_a_pronoun_stood_for(library):
    library.say("Who is the oldest member?")
    [(word, meant)] = library.say("Where does he live?").references
    assert word == "he" and "highest age" in meant


def test_a_cell_that_is_a_list_matches_each_of_its_items(sheet):
    films = sheet("films.csv", 'title,genres\nA1,"Crime, Comedy"\nB2,Comedy\nC3,Drama\n')
    assert films.say("How many comedy films are there?").rows == [[2]]
