"""The optional embedding model, which orders the choices for an unknown word. Only `install` goes online."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Sequence
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from rejoinder._home import home
from rejoinder.reply import RejoinderError

REPOSITORY = "Xenova/all-MiniLM-L6-v2"
WEIGHTS, TOKENIZER = "onnx/model_quantized.onnx", "tokenizer.json"
_LIBRARIES = ("huggingface_hub", "numpy", "onnxruntime", "tokenizers")
_PHRASES_REMEMBERED = 5000


def model_folder() -> Path:
    chosen = os.environ.get("REJOINDER_WORDS_MODEL")
    return Path(chosen).expanduser() if chosen else home() / "words-model"


def similarities(phrase: str, others: Sequence[str]) -> list[float] | None:
    folder = model_folder()
    if not (folder / TOKENIZER).is_file() or not _has_libraries():
        return None
    model = _loaded(folder)
    return [float(model.vector(phrase) @ model.vector(other)) for other in others]


def install(source: Path | None) -> Path:
    """Fetch the model, or copy it from `source`. The one in place stays until the new one has been tried."""
    if not _has_libraries():
        raise RejoinderError('The model needs some more libraries first: pip install ".[words]"')
    folder = model_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as name:
            draft = Path(name)
            if source is None:
                _download(draft)
            else:
                _copy(source, draft)
            _Model(draft, known_as=source or REPOSITORY)
            for file in (WEIGHTS, TOKENIZER):
                (folder / file).parent.mkdir(exist_ok=True)
                (draft / file).replace(folder / file)
    except OSError as fault:
        raise RejoinderError(f"The model cannot be put in {folder}: {fault.strerror}.") from fault
    return folder


def _has_libraries() -> bool:
    return all(map(find_spec, _LIBRARIES))


def _download(folder: Path) -> None:
    from huggingface_hub import hf_hub_download

    try:
        for file in (WEIGHTS, TOKENIZER):
            hf_hub_download(REPOSITORY, file, local_dir=folder)
    except Exception as fault:  # The client passes on the faults of whichever HTTP library it has.
        cause = str(fault).strip().partition("\n")[0].rstrip(".")
        raise RejoinderError(
            f"{REPOSITORY} could not be fetched from the Hugging Face hub: {cause}. "
            f"With its {WEIGHTS} and {TOKENIZER} in a folder, use: rejoinder install-words FOLDER"
        ) from fault


def _copy(source: Path, folder: Path) -> None:
    for file in (WEIGHTS, TOKENIZER):
        found = next((path for path in (source / file, source / Path(file).name) if path.is_file()), None)
        if found is None:
            raise RejoinderError(f"{source} has no {file}. It needs that file of {REPOSITORY}.")
        (folder / file).parent.mkdir(exist_ok=True)
        shutil.copyfile(found, folder / file)


@lru_cache(maxsize=1)
def _loaded(folder: Path) -> _Model:
    return _Model(folder, known_as=folder)


class _Model:
    def __init__(self, folder: Path, known_as: object) -> None:
        import onnxruntime
        from tokenizers import Tokenizer

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, 4
        self.vector = lru_cache(_PHRASES_REMEMBERED)(self._vector)
        try:
            self._tokenizer = Tokenizer.from_file(str(folder / TOKENIZER)).compile()
            self._session = onnxruntime.InferenceSession(
                str(folder / WEIGHTS), options, providers=["CPUExecutionProvider"]
            )
            self.vector("word")
        except Exception as fault:  # Neither library has a class of its own above its faults.
            raise RejoinderError(
                f"The model from {known_as} is damaged, or is not MiniLM. rejoinder install-words fetches it."
            ) from fault

    def _vector(self, phrase: str) -> Any:
        """Each phrase is run alone: in a quantised model, its batch would change its vector."""
        import numpy

        ids = numpy.array([self._tokenizer.encode(phrase, padding=None).ids], dtype=numpy.int64)
        inputs = {"input_ids": ids, "attention_mask": ids * 0 + 1, "token_type_ids": ids * 0}
        mean = self._session.run(None, inputs)[0][0].mean(axis=0)
        return mean / numpy.linalg.norm(mean)
