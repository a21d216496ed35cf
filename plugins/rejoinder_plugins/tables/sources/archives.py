"""Unpacks gzip and zip files into a temporary folder."""

from __future__ import annotations

import gzip
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import IO

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.limits import MAX_FILES, MAX_UNPACKED_BYTES, MEGABYTE, check_size
from rejoinder_plugins.tables.sources.places import data_among
from rejoinder_plugins.tables.sources.source import Source

_GZIP = b"\x1f\x8b"
_PARTS_OF_WORKBOOKS = ("[Content_Types].xml", "content.xml")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".ods")


def unpacked(source: Source, path: Path, head: bytes) -> list[Path]:
    """The data files in an archive. Any other file stands for itself."""
    try:
        if head.startswith(_GZIP):
            files = [_gunzip(path, _folder(source, path))]
        elif (
            head.startswith(b"PK")
            and path.suffix.lower() not in _WORKBOOK_SUFFIXES
            and (path.suffix.lower() == ".zip" or zipfile.is_zipfile(path))
        ):
            with zipfile.ZipFile(path) as archive:
                if any(part in archive.NameToInfo for part in _PARTS_OF_WORKBOOKS):
                    return [path]
                files = _unzip(archive, path, _folder(source, path))
        else:
            return [path]
    except (EOFError, zlib.error, gzip.BadGzipFile, zipfile.BadZipFile, NotImplementedError) as error:
        raise RejoinderError(f"{path.name} is damaged, and cannot be unpacked ({error}).") from error
    source.origins |= dict.fromkeys(files, path)
    return files


def _folder(source: Source, path: Path) -> Path:
    source.scratch = source.scratch or tempfile.TemporaryDirectory(
        prefix="rejoinder-", ignore_cleanup_errors=True
    )
    return Path(tempfile.mkdtemp(dir=source.scratch.name), path.stem if path.stem.strip(".") else "data")


def _gunzip(path: Path, folder: Path) -> Path:
    with path.open("rb") as file:
        # The last four bytes give the size, though only up to 4 GB.
        file.seek(max(path.stat().st_size - 4, 0))
        stated = int.from_bytes(file.read(4), "little")
    target = folder.parent / (folder.name if path.suffix.lower() in (".gz", ".gzip") else path.name)
    if target.suffix.lower() == ".tar" or path.suffix.lower() == ".tgz":
        raise RejoinderError(f"{path.name} is a tar archive. Unpack it, and open its folder.")
    if stated <= path.stat().st_size * 1100:
        check_size(path, MAX_UNPACKED_BYTES, "an unpacked file", stated)
    with gzip.open(path) as packed:
        _copy(packed, target, path)
    return target


def _unzip(archive: zipfile.ZipFile, path: Path, folder: Path) -> list[Path]:
    members = {Path(member.filename): member for member in archive.infolist() if not member.is_dir()}
    wanted = [
        members[name] for name in data_among(list(members)) if name.suffix.lower() not in (".gz", ".zip")
    ]
    if not wanted:
        raise RejoinderError(f"{path.name} has no data files in it.")
    if len(wanted) > MAX_FILES:
        raise RejoinderError(f"{path.name} has more than the limit of {MAX_FILES:,} files.")
    if any(member.flag_bits & 1 for member in wanted):
        raise RejoinderError(f"{path.name} is protected by a password. Unpack it first.")
    check_size(path, MAX_UNPACKED_BYTES, "an unpacked file", sum(member.file_size for member in wanted))
    # extract keeps each file inside the folder, and to the size that the archive states.
    return [Path(archive.extract(member, folder)) for member in wanted]


def _copy(packed: IO[bytes] | gzip.GzipFile, target: Path, path: Path) -> None:
    with target.open("wb") as file:
        while chunk := packed.read(MEGABYTE):
            if file.tell() + file.write(chunk) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise RejoinderError(f"{path.name} unpacks to more than the limit of {limit:,} MB.")
