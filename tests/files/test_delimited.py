import pytest

from rejoinder import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.sources import open_files

CLEAN = """Item,Bin,Mass [kg],Price,Checked
Rivet,007,0.004,1250.5,2023-01-31
Crème,012,12,80,2023-02-01
Hinge,140,,16.25,2023-11-05
"""
EXPECTED = [
    ("Item", "Bin", "Mass [kg]", "Price", "Checked"),
    ("Rivet", "007", 0.004, 1250.5, "2023-01-31"),
    ("Crème", "012", 12, 80, "2023-02-01"),
    ("Hinge", "140", None, 16.25, "2023-11-05"),
]
HEADER, BODY = CLEAN.split("\n", 1)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def with_dates(*dates):
    return (
        CLEAN.replace("2023-01-31", dates[0]).replace("2023-02-01", dates[1]).replace("2023-11-05", dates[2])
    )


SILENT = {
    "clean": CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no final newline": CLEAN.strip(),
    "empty rows": "\n" + CLEAN.replace("\n", "\n\n  \n,,,,\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "markdown": "".join(f"| {line} |\n" for line in [HEADER, "---,---", *BODY.split()]).replace(",", " | "),
    "code fence": f"```csv\n{CLEAN}```\n",
    "padded": CLEAN.replace(",", " , "),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "repeated header": CLEAN.replace("Hinge", f"{HEADER}\nHinge"),
    "separate accents": CLEAN.replace("è", "e\u0300"),
    "nul padding": CLEAN.replace("Rivet", "Rivet\0"),
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1250", "1.250"),
    "thousands spaces": EUROPEAN.replace("1250", "1\u202f250"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.50"'),
    "currency": CLEAN.replace("1250.5", '"$1,250.50"').replace(",80", ",$80"),
    "exponent": CLEAN.replace("0.004", "4E-03"),
    "full-width digits": CLEAN.replace(",80", ",８０"),
    "NA": CLEAN.replace(",,", ",NA,"),
    "dash": CLEAN.replace(",,", ",-,"),
    "day first": with_dates("31/01/2023", "01/02/2023", "05/11/2023"),
    "month first": with_dates("1/31/2023", "2/1/2023", "11/5/2023"),
    "dotted dates": with_dates("31.01.2023", "1.2.2023", "5.11.2023"),
    "midnight": with_dates("2023/01/31 00:00", "2023-02-01T00:00:00", "2023-11-05"),
}
NOTICED = {
    "title": (f"Stock list\n\n{CLEAN}", "Stock list"),
    "padded title": (f"Stock list,,,,\n{CLEAN}", "Stock list"),
    "export details": (f"Exported,2024-01-01,by,Ann\nRows,3\n\n{CLEAN}", "Exported"),
    "group names": (f"What,,How much,,When\n{CLEAN}", "above the header"),
    "units row": (f"{HEADER}\n,,kg,EUR,\n{BODY}", "units"),
    "totals": (f"{CLEAN}Total,,12.004,1346.75,\n", "sum of the others"),
    "footnote": (f"{CLEAN}\nSource: the stores\n", "a note"),
    "spreadsheet error": (CLEAN.replace(",,", ",#DIV/0!,"), "#DIV/0!"),
    "short years": (with_dates("31/01/23", "01/02/23", "05/11/23"), "1950 to 2049"),
}


@pytest.mark.parametrize("variant", SILENT)
def test_a_variant_reads_like_the_clean_file(variant, opened, contents):
    source = opened(SILENT[variant])
    assert contents(source) == EXPECTED
    assert source.notices == []


@pytest.mark.parametrize("variant", NOTICED)
def test_what_is_assumed_is_said(variant, opened, contents):
    text, notice = NOTICED[variant]
    source = opened(text)
    assert contents(source) == EXPECTED
    assert notice in " ".join(source.notices)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding, opened, contents):
    source = opened(CLEAN, encoding=encoding)
    assert contents(source) == EXPECTED
    assert bool(source.notices) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1250", ["Wrocław", "Łódź", "Poznań"]),
        ("cp1251", ["Москва", "Нижний Новгород", "Владивосток"]),
        ("cp932", ["東京の倉庫", "大阪のセンター", "さっぽろ"]),
    ],
)
def test_other_code_pages_are_named(encoding, words, opened, contents):
    source = opened("\n".join(["City", *words]), encoding=encoding)
    assert [row[0] for row in contents(source)[1:]] == words
    assert encoding in source.notices[0]


def test_a_named_encoding_is_used_and_not_remarked_on(saved, contents):
    source = open_files([saved("City\nGenève\n", encoding="mac_roman")], "mac_roman")
    assert (contents(source)[1:], source.notices) == ([("Genève",)], [])


@pytest.mark.parametrize(
    ("encoding", "message"), [("utf-8", "not text in the encoding"), ("x", "no encoding")]
)
def test_a_wrong_encoding_is_explained(encoding, message, saved):
    with pytest.raises(RejoinderError, match=message):
        open_files([saved("City\nGenève\n", encoding="cp1252")], encoding)


def test_a_byte_late_in_a_long_file_settles_its_encoding(opened, contents):
    assert contents(opened("City\n" + "Oslo\n" * 60_000 + "São Paulo\n", encoding="cp1252"))[-1] == (
        "São Paulo",
    )


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234", "12"], [1234, 12]),
        (["1,23,456", "−5"], [123456, -5]),
        (["(1,200.00)", "-$3", "$-4"], [-1200, -3, -4]),
        (["12.5%", "7 %"], [12.5, 7]),
        (["1'234.5", ".5"], [1234.5, 0.5]),
        (["12345678901234567890", "1"], ["12345678901234567890", "1"]),
        (["+46701234567", "+46701234568"], ["+46701234567", "+46701234568"]),
        (["1e999", "2"], ["1e999", "2"]),
        (["10²", "2"], ["10²", "2"]),
        (["3", "Ret", "-"], ["3", "Ret", "-"]),
        (["NA", "EU", ""], ["NA", "EU", None]),
        (["NA", "None", "red"], [None, "None", "red"]),
        (["2 March 2021", "May 2020"], ["2 March 2021", "May 2020"]),
        (["1-2-10", "3-4-11"], ["1-2-10", "3-4-11"]),
        (["1/13/2021 2:05 PM", "1/2/2021 12:00 AM"], ["2021-01-13 14:05:00", "2021-01-02"]),
    ],
)
def test_a_column_is_typed_by_all_its_cells(cells, values, opened, contents):
    source = opened("Key,Value\n" + "".join(f'k,"{cell}"\n' for cell in cells))
    assert [row[1] for row in contents(source)[1:]] == values


def test_signs_are_kept_as_units(opened):
    source = opened('Item,Price,Share\na,"€1,200.00",5%\nb,-,7%\n')
    assert source.units == {Field("stock", "Price"): "€", Field("stock", "Share"): "%"}


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        (["01/02/2023", "03/04/2023"], '"01/02/2023" may have the day or the month first'),
        (["13/02/2023", "02/13/2023"], "mixes dates"),
        (["1.234", "12"], '"1.234" may have decimals or thousands'),
        (["1.5", "2,5"], "mixes decimal points and commas"),
        (["$5", "€6"], "mixes $ and €"),
    ],
)
def test_an_ambiguous_column_stays_as_written_and_says_why(cells, doubt, opened, contents):
    source = opened("Key;Value\n" + "".join(f"k;{cell}\n" for cell in cells))
    assert [row[1] for row in contents(source)[1:]] == cells
    assert doubt in source.doubts[Field("stock", "Value")]


def test_another_column_settles_an_ambiguous_one(opened, contents):
    source = opened("Count;Mass;From;To\n1.234;0,5;01/02/2023;28/02/2023\n")
    assert contents(source)[1] == (1234, 0.5, "2023-02-01", "2023-02-28")


def test_a_trailing_minus_is_a_sign_but_not_after_a_year(opened, contents):
    rows = contents(opened("Name,Balance,Term\nAda,4.50-,2005-\nBo,12,1999-\n"))
    assert rows[1:] == [("Ada", -4.5, "2005-"), ("Bo", 12, "1999-")]


def test_serial_numbers_are_dates_only_under_the_name_of_a_date(opened, contents):
    assert contents(opened("Hire Date,Salary\n44957,44957\n"))[1] == ("2023-01-31", 44957)
    assert contents(opened("Created,Sold\n44957,44957\n"))[1] == ("2023-01-31", 44957)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name\nAnn Lee\nSmith, Jo\nBo\n", [("Name",), ("Ann Lee",), ("Smith, Jo",), ("Bo",)]),
        ("Mass\n1,5\n2,25\n", [("Mass",), (1.5,), (2.25,)]),
        ("Tags\na;b\nc\nd\n", [("Tags",), ("a;b",), ("c",), ("d",)]),
        ("a,A,,b\n1,2,3,4\n", [("a", "A 2", "column 3", "b"), (1, 2, 3, 4)]),
        ("Ann,31\nBo,45\n", [("column 1", "column 2"), ("Ann", 31), ("Bo", 45)]),
        ("Land,2019,2020\nPeru,5,6\n", [("Land", "2019", "2020"), ("Peru", 5, 6)]),
        ("Name,Age\n", [("Name", "Age")]),
        ("Name,Age\n1,Ann,3\n2,Bo,4\n", [("row", "Name", "Age"), (1, "Ann", 3), (2, "Bo", 4)]),
        ("Name,Note\nAnn,\nBo,\nCy,tall\n", [("Name", "Note"), ("Ann", None), ("Bo", None), ("Cy", "tall")]),
        ('x`); drop,[b]\n"two\nlines",5" nail\n', [("x`); drop", "[b]"), ("two\nlines", '5" nail')]),
        ('Name\tAge\n"Big" Al\t3\n', [("Name", "Age"), ('"Big" Al', 3)]),
        (
            "Film,Year\nUp,2009\nHer,2013\nTotal,1990\n",
            [("Film", "Year"), ("Up", 2009), ("Her", 2013), ("Total", 1990)],
        ),
    ],
)
def test_shapes(text, expected, opened, contents):
    assert contents(opened(text)) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "stock.csv is empty"),
        ("\n ,\n", "stock.csv is empty"),
        ('a,b\n1,2\n3,"open\n5,6\n', "Line 3 of stock.csv opens a quotation mark"),
        ("a,b\n1,2\nSmith, Jo,3\n5,6\n", "has 3 values, but the header has 2"),
        (bytes(range(256)) * 4, "is not text"),
        (b"\xd0\xcf\x11\xe0", "is damaged, or is not a workbook"),
        ("<!DOCTYPE html>", "is HTML"),
        (",".join(f"c{n}" for n in range(1001)), "limit of 1,000 columns"),
    ],
)
def test_a_file_that_cannot_be_read_is_explained(content, message, opened):
    with pytest.raises(RejoinderError, match=message):
        opened(content)
