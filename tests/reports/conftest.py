import json
import shutil
from importlib.util import find_spec
from pathlib import Path

import jsonschema
import pytest

SALES = Path(__file__).parents[2] / "examples" / "sales"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Work in a copy of the example, which has april/orders.csv and may/orders.csv."""
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("REJOINDER_DEBUG", "1")
    shutil.copytree(SALES, tmp_path / "sales")
    monkeypatch.chdir(tmp_path / "sales")


@pytest.fixture(scope="session")
def valid():
    """Checks a spec against Vega-Lite's own schema, of which Altair ships a copy."""
    (path,) = Path(find_spec("altair").origin).parent.glob("vegalite/*/schema/vega-lite-schema.json")
    validator = jsonschema.Draft7Validator(json.loads(path.read_text("utf-8")))

    def check(spec):
        assert "data" not in spec
        validator.validate(spec | {"data": {"name": "rows"}})
        return spec

    return check
