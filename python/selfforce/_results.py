"""Reads the tables of a results folder or an archive."""

import hashlib
import io
import json
import os
import posixpath
import tarfile
import zipfile
import zlib
from pathlib import Path

import pandas as pd

from ._errors import InputError

StrPath = str | os.PathLike[str]

_ENDING = ".parquet"


def load(path: StrPath, table: str = "force") -> pd.DataFrame:
    """Return one table of a results folder or an archive, once it has passed its checksum.

    `attrs["units"]` has the unit of each column, and `attrs["parameters"]` the settings.
    """
    path, name = Path(path), table.removesuffix(_ENDING) + _ENDING
    hashes = _hashes(path)
    if name not in hashes:
        raise InputError(f"{path} has no table {table!r}: it has {', '.join(tables(path)) or 'none'}")
    data = _read(path, name)
    if hashlib.sha256(data).hexdigest() != hashes[name]:
        raise InputError(f"{name} in {path} has changed or is damaged: it does not match the manifest")
    return pd.read_parquet(io.BytesIO(data), engine="pyarrow")


def tables(path: StrPath) -> list[str]:
    """Return the names of the tables in a results folder or an archive."""
    return sorted(name.removesuffix(_ENDING) for name in _hashes(Path(path)) if name.endswith(_ENDING))


def _hashes(path: Path) -> dict[str, str]:
    data = _read(path, "manifest.json")
    try:
        manifest = json.loads(data)
        known, hashes = (manifest["program"], manifest["format"]) == ("selfforce", 1), dict(manifest["files"])
    except (ValueError, KeyError, TypeError) as cause:
        raise InputError(f"the manifest of {path} is damaged, or is not of selfforce") from cause
    if not known:
        raise InputError(f"the manifest of {path} is of another program or a later format: upgrade selfforce")
    return hashes


def _read(path: Path, name: str) -> bytes:
    """Read one file into memory. Nothing is unpacked to the disk."""
    try:
        if path.is_dir():
            return (path / name).read_bytes()
        with path.open("rb") as file:
            is_zip = file.read(2) == b"PK"
        if is_zip:
            with zipfile.ZipFile(path) as archive:
                _check_size(archive.getinfo(name).file_size, path)
                return archive.read(name)
        with tarfile.open(path) as tar:
            for member in tar:
                if posixpath.normpath(member.name) == name and member.isfile():
                    _check_size(member.size, path)
                    return (tar.extractfile(member) or io.BytesIO()).read()
        raise KeyError(name)
    except (
        OSError,
        EOFError,
        KeyError,
        RuntimeError,
        zlib.error,
        zipfile.BadZipFile,
        tarfile.TarError,
    ) as cause:
        raise InputError(
            f"cannot read {name} from {path}: give a whole results folder or archive of selfforce ({cause})"
        ) from cause


def _check_size(size: int, archive: Path) -> None:
    """Apply the limit of `selfforce import`."""
    if size > 100 * archive.stat().st_size + 2**24:
        raise InputError(f"{archive} is damaged: a file in it claims {size} bytes")
