import pytest
from openpyxl import Workbook

from rejoinder import Conversation
from rejoinder_plugins.tables.sources import open_files, quoted


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def saved(tmp_path):
    def save(content, name="stock.csv", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def opened(saved):
    return lambda *arguments, **options: open_files([saved(*arguments, **options)])


@pytest.fixture
def contents():
    """A table's header, then its rows."""

    def read(source, table="stock"):
        rows = source.database.execute(f"select * from {quoted(table)}").fetchall()
        return [tuple(source.tables[table].columns), *rows]

    return read


@pytest.fixture
def sheet(tmp_path):
    """Saves a workbook. A cell may be a value with its format, and a text in place of a row is a merge."""

    def save(name="book.xlsx", **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            page = book.create_sheet(title)
            for number, row in enumerate((row for row in rows if not isinstance(row, str)), 1):
                for place, cell in enumerate(row, 1):
                    value, code = cell if isinstance(cell, tuple) else (cell, None)
                    written = page.cell(number, place, value)
                    written.number_format = code or written.number_format
            for merge in (row for row in rows if isinstance(row, str)):
                page.merge_cells(merge)
        book.save(tmp_path / name)
        return tmp_path / name

    return save


@pytest.fixture
def asked():
    """The rows of an answer, in order and with numbers rounded; or its kind, if it is no answer."""

    def ask(data, question):
        reply = (data if isinstance(data, Conversation) else Conversation(data=data)).say(question)
        if reply.kind != "answer":
            return reply.kind
        rows = [[round(cell, 6) if isinstance(cell, float) else cell for cell in row] for row in reply.rows]
        return rows[0][0] if len(rows) == len(rows[0] if rows else ()) == 1 else sorted(rows, key=str)

    return ask
