"""Reads the tables of a results folder or an archive."""

import hashlib
import io
import json
import os
import posixpath
import tarfile
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from ._errors import InputError

StrPath = str | os.PathLike[str]

_Member = TypeVar("_Member")

_ENDING = ".parquet"
_MANIFEST = "manifest.json"
_LITTER = ("__MACOSX", "Thumbs.db", "desktop.ini")


def load(path: StrPath, table: str | None = None) -> pd.DataFrame:
    """Return one table of a results folder or an archive, once it has passed its checksum.

    The default is "force", or "summary" for gravity, which has no force.
    `attrs["units"]` has the unit of each column, and `attrs["parameters"]` the settings of the run.
    """
    path = Path(path)
    hashes, settings = _manifest(path)
    if table is None and path.is_dir():  # a killed run can leave the tables of two runs in a folder
        for name in hashes:
            if name.endswith(_ENDING) and (_inner_folder(path) / name).exists():
                _vouched(path, name, hashes)
    table = table_for(settings, table)
    name = table.removesuffix(_ENDING) + _ENDING
    if name not in hashes:
        raise InputError(f"{path} has no table {table!r}: it has {', '.join(tables(path)) or 'none'}")
    data = _vouched(path, name, hashes)
    frame = pd.read_parquet(io.BytesIO(data), engine="pyarrow")
    # The file itself knows only what its own stage was told.
    frame.attrs["parameters"] = settings | (frame.attrs.get("parameters") or {})
    return frame


def files(path: StrPath, names: Iterable[str]) -> dict[str, bytes]:
    """Return the manifest and those of the named tables that it lists, as they were saved, by file name."""
    path = Path(path)
    hashes, _ = _manifest(path)
    listed = (name + _ENDING for name in names if name + _ENDING in hashes)
    return {_MANIFEST: _read(path, _MANIFEST)} | {name: _vouched(path, name, hashes) for name in listed}


def _vouched(path: Path, name: str, hashes: dict[str, str]) -> bytes:
    """Read a file, by the rule that the program has for it: only the manifest's checksum vouches for it."""
    data = _read(path, name)
    if hashlib.sha256(data).hexdigest() != hashes[name]:
        raise InputError(
            f"{name} in {path} has changed or is damaged, or is of another run that was killed: "
            "it does not match the manifest, so repeat the command that made the results"
        )
    return data


def table_for(settings: Mapping[str, Any], table: str | None) -> str:
    """Return the table that was asked for, or the default of a run's settings. Gravity's force is refused."""
    if settings.get("plunge"):
        if table is not None and table.removesuffix(_ENDING) == "force":
            raise InputError(
                "a plunge has no table 'force': ask for 'summary', or for one plunge's 'ringdown'"
            )
        return table or "summary"
    if str(settings.get("field")).strip().lower() != "gravity":
        return table or ("force" if "force" in str(settings.get("want") or "force").lower() else "summary")
    if table is not None and table.removesuffix(_ENDING) == "force":
        raise InputError(
            "gravity has no table 'force', because the gravitational self-force depends on the gauge: "
            "ask for 'summary', which has the fluxes and the redshift, or for one orbit's 'fluxes' or 'waveform'"
        )
    return table or "summary"


def tables(path: StrPath) -> list[str]:
    """Return the names of the tables in a results folder or an archive."""
    hashes, _ = _manifest(Path(path))
    return sorted(name.removesuffix(_ENDING) for name in hashes if name.endswith(_ENDING))


def command(path: StrPath) -> str:
    """Return the command that made the results, such as "run" or "survey"."""
    _manifest(Path(path))
    return str(json.loads(_read(Path(path), _MANIFEST)).get("command"))


def _manifest(path: Path) -> tuple[dict[str, str], dict[str, Any]]:
    """Return the hash of each file, and the settings that made them. A survey's orbits are no setting."""
    data = _read(path, _MANIFEST)
    try:
        manifest = json.loads(data)
        known, hashes = (manifest["program"], manifest["format"]) == ("selfforce", 1), dict(manifest["files"])
    except (ValueError, KeyError, TypeError) as cause:
        raise InputError(f"the manifest of {path} is damaged, or is not of selfforce") from cause
    if not known:
        raise InputError(f"the manifest of {path} is of another program or a later format: upgrade selfforce")
    request = manifest.get("request")
    if not isinstance(request, dict):
        return hashes, {}
    plunges = any(isinstance(o, dict) and o.get("plunge") for o in request.get("orbits", [])[:1])
    return hashes, request.get("settings", request) | ({"plunge": True} if plunges else {})


def _read(path: Path, name: str) -> bytes:
    """Read one file into memory. Nothing is unpacked to the disk."""
    try:
        if path.is_dir():
            return (_inner_folder(path) / name).read_bytes()
        with path.open("rb") as file:
            is_zip = file.read(2) == b"PK"
        if is_zip:
            with zipfile.ZipFile(path) as archive:
                entry = _find(name, ((info.filename, info) for info in archive.infolist()))
                _check_size(entry.file_size, path)
                return archive.read(entry)
        with tarfile.open(path) as tar:
            member = _find(name, ((info.name, info) for info in tar if info.isfile()))
            _check_size(member.size, path)
            return (tar.extractfile(member) or io.BytesIO()).read()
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


def _find(name: str, members: Iterable[tuple[str, _Member]]) -> _Member:
    """Find a file beside the outermost manifest: an archive that was packed again has it in a folder."""
    seen: dict[str, _Member] = {}
    for written, member in members:
        seen[posixpath.normpath(written.replace("\\", "/"))] = member
        if _MANIFEST in seen and name in seen:
            return seen[name]
    tops = [posixpath.dirname(path) for path in seen if posixpath.basename(path) == _MANIFEST]
    top = min(tops, key=len, default="")
    if any(not f"{other}/".startswith(f"{top}/") for other in tops if top):
        raise OSError(f"it holds the results of several runs, in {', '.join(sorted(tops))}: unpack it")
    return seen[posixpath.join(top, name)]


def _inner_folder(folder: Path) -> Path:
    """Descend through folders that hold only one other, as unpacking often makes."""
    while not (folder / _MANIFEST).exists():
        entries = [e for e in folder.iterdir() if not e.name.startswith(".") and e.name not in _LITTER]
        if len(entries) != 1 or not entries[0].is_dir() or entries[0].is_symlink():
            break
        folder = entries[0]
    return folder


def _check_size(size: int, archive: Path) -> None:
    """Apply the limit of `selfforce import`."""
    if size > 100 * archive.stat().st_size + 2**24:
        raise InputError(f"{archive} is damaged: a file in it claims {size} bytes")
