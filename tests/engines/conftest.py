import re
from pathlib import Path

import pytest

from rejoinder_plugins.tables.catalog.catalog import Catalog

DEPOT = Path(__file__).with_name("depot.sql").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def depot(tmp_path_factory):
    path = tmp_path_factory.mktemp("depot") / "depot.sql"
    path.write_text(re.sub(r"(date|timestamp) '", "'", DEPOT), encoding="utf-8")
    return Catalog([path], None)
