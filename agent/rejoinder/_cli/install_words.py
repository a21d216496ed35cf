"""`rejoinder install-words`."""

from __future__ import annotations

from argparse import Namespace

from rejoinder._terminal import show
from rejoinder._word_model import REPOSITORY, install


def run(options: Namespace) -> int:
    if options.folder is None:
        show(f"Fetching {REPOSITORY} (24 MB) from the Hugging Face hub.")
    folder = install(options.folder)
    show(f"The model is in {folder}. It orders the choices for an unknown word. To remove it, delete that.")
    return 0
