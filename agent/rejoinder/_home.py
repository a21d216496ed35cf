"""Where state lives."""

import os
from pathlib import Path


def home() -> Path:
    """The folder for saved conversations and caches. It may not exist yet."""
    if chosen := os.environ.get("REJOINDER_HOME"):
        return Path(os.path.abspath(os.path.expanduser(chosen)))
    import platformdirs

    return platformdirs.user_data_path("rejoinder", appauthor=False)
