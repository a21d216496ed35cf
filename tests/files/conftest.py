import pytest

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
