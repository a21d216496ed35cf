"""The figures in the docs are only as good as the scorer."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
CASES = """\
# Each dialogue is named after the verdict that it should get.
== exact-text --domain music
Who composed Aida? => {"has": ["verdi|wagner"], "lacks": ["Mozart"]}
== exact-unit --domain chemistry
What is the mass of 2 mol of water? => {"number": 0.03603, "unit": "kg"}
== exact-table --data {data}/pets.csv
What is the average age for each kind? => {"table": [[4.0001, "DOG"], [3, "cat"]]}
== right-spare-column --data {data}/pets.csv
Show the name and age of the cats => {"values": ["Tom"]}
== wrong-order --data {data}/pets.csv
List the names sorted by age => {"table": [["Rex"], ["Tom"], ["Fido"]], "ordered": true}
== wrong-dimension --domain chemistry
What is the mass of 2 mol of water? => {"number": 36.03, "unit": "mL"}
== wrong-row-missing --data {data}/pets.csv
List the names of the dogs => {"values": ["Rex"]}
== declined-nonsense --domain music
zzxq vvwk => {"any": [{"values": [1]}, {"truth": "yes"}]}
"""


def score(*arguments):
    command = [sys.executable, ROOT / "benchmarks/score.py", *arguments, "--jobs", "1"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_each_turn_gets_its_verdict(tmp_path):
    (tmp_path / "pets.csv").write_text("name,kind,age\nRex,dog,6\nTom,cat,3\nFido,dog,2\n")
    (tmp_path / "own.cases").write_text(CASES)
    printed = score(tmp_path / "own.cases", "--data", tmp_path, "--show", "wrong")
    shown = {line for line in printed.splitlines() if line.startswith("==")}
    assert shown == {"== wrong-order", "== wrong-dimension", "== wrong-row-missing"}
    assert "8 turns, right 50.0%, declined 12.5%, wrong 37.5%, precision 57.1%, crashed 0" in printed


def test_dialogues_on_absent_data_are_left_out(tmp_path):
    (tmp_path / "own.cases").write_text(CASES)
    assert score(tmp_path / "own.cases", "--only", "exact").startswith("own: 2 turns, right 100.0%")
