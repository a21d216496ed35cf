"""Times one whole `rejoinder ask`, with every domain active, against importing three of its libraries.

Run it with the Python that has Rejoinder installed: .venv/bin/python benchmarks/startup.py
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

BASELINE = [sys.executable, "-c", "import pluggy, rapidfuzz, sqlite_utils"]
ASK = [str(Path(sys.executable).with_name("rejoinder")), "ask", "Who composed Aida?"]
TARGET = 2.0


def seconds(command: list[str], wanted: str) -> float:
    # An installed package has its bytecode, so the runs must be allowed to keep it.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    began = time.perf_counter()
    output = subprocess.check_output(command, text=True, env=environment)
    elapsed = time.perf_counter() - began
    if wanted not in output:
        raise SystemExit(f"{command} printed {output!r}")
    return elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=30)
    # The two take turns, so that other load falls on both alike. The first pair only warms the caches.
    pairs = [(seconds(BASELINE, ""), seconds(ASK, "Verdi")) for _ in range(parser.parse_args().runs + 1)][1:]
    for name, summary in (("median", statistics.median), ("fastest", min)):
        baseline, ask = (summary(times) for times in zip(*pairs, strict=True))
        print(
            f"{name:8} imports {baseline * 1000:.0f} ms, ask {ask * 1000:.0f} ms: "
            f"{ask / baseline:.2f} times (target {TARGET:.0f})"
        )


if __name__ == "__main__":
    main()
