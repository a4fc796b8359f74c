"""Finds the program and calls it."""

import importlib.metadata
import json
import numbers
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ._errors import Error, InputError
from ._text import printable

_PREFIX = "selfforce: "
_PROGRAM = "selfforce.exe" if os.name == "nt" else "selfforce"


def find() -> str:
    """Return $SELFFORCE_BIN, or else the package's own program, or else one on the PATH or from `go install`."""
    if chosen := os.environ.get("SELFFORCE_BIN"):
        if found := shutil.which(chosen):
            return found
        raise Error(f"SELFFORCE_BIN is {chosen!r}, which is not a program: correct it, or unset it")
    for folder in *_installed_folders(), *os.get_exec_path(), os.path.expanduser("~/go/bin"):
        if found := shutil.which(os.path.join(folder, _PROGRAM)):
            return found
    raise Error(
        "the program selfforce did not come with this copy of the package, and is not on the PATH. "
        "To get it, run `pip install ./python` in a clone of the project, or install a release's wheel. "
        "If you have it already, set SELFFORCE_BIN to its path. The project's docs/install.md has the details."
    )


def _installed_folders() -> Iterator[str]:
    """Yield where pip put the program, which is not on the PATH unless the environment is activated."""
    for distribution in importlib.metadata.distributions(name="selfforce"):
        # `pip install --target` moves the program here after recording another place.
        yield str(distribution.locate_file("bin"))
        for file in distribution.files or ():
            if file.name == _PROGRAM:
                yield os.path.dirname(os.path.realpath(file.locate()))


def text(value: object) -> str:
    """Spell one value for the command line. A number loses no digit."""
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    return str(value)


def flags(options: Mapping[str, object]) -> list[str]:
    """Turn keywords into flags. The program judges their names and values."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is None:
            continue
        if pd.api.types.is_bool(value):
            words.append(f"{flag}={str(value).lower()}")
        elif isinstance(value, str | bytes) or not isinstance(value, Iterable):
            words.append(f"{flag}={text(value)}")
        elif name == "sbatch":
            words.append(f"{flag}={shlex.join(map(text, value))}")
        else:
            words.append(f"{flag}={(':' if name == 'window' else ',').join(map(text, value))}")
    return words


@dataclass
class Reply:
    """What the program printed as JSON, and its failure if it had one."""

    record: dict[str, Any]
    error: Error | None


def call(arguments: list[str], stdin: str, progress: bool) -> Reply:
    """Run the program. Its warnings become Python's, and an interrupt lets it stop in good order."""
    lines = []
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as sink:
        source.write(stdin.encode())
        source.seek(0)
        # In a session of its own, it hears of an interrupt once: a second would kill it outright.
        with subprocess.Popen(
            [find(), *arguments],
            stdin=source,
            stdout=sink,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as process:
            try:
                for line in process.stderr or ():
                    lines.append(line)
                    if progress:
                        sys.stderr.write(printable(line))
            except BaseException:
                process.terminate()
                process.communicate()
                raise
        sink.seek(0)
        printed = sink.read()
    for line in lines:
        if line.startswith(("warning: ", "note: ", "skipped ")):
            warnings.warn(printable(line.removeprefix("warning: ").strip()), stacklevel=4)
    record = json.loads(printed) if printed and "--json" in arguments else {}
    return Reply(record, _failure(process.returncode, lines))


def _failure(status: int, lines: list[str]) -> Error | None:
    if status == 0:
        return None
    starts = [i for i, line in enumerate(lines) if line.startswith(_PREFIX)]
    if not starts:
        return Error(f"selfforce ended with status {status}\n{''.join(lines[-20:])}".strip())
    message = "".join(lines[starts[-1] :]).removeprefix(_PREFIX).strip()
    return InputError(message) if status == 2 else Error(message)
