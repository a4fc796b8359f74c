"""Finds the program and calls it."""

import json
import numbers
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ._errors import Error, InputError

_PREFIX = "selfforce: "


def find() -> str:
    """Return $SELFFORCE_BIN, or else the program on the PATH or where `go install` puts it."""
    if chosen := os.environ.get("SELFFORCE_BIN"):
        if found := shutil.which(chosen):
            return found
        raise Error(f"SELFFORCE_BIN is {chosen!r}, which is not a program")
    if found := shutil.which("selfforce") or shutil.which("selfforce", path=os.path.expanduser("~/go/bin")):
        return found
    raise Error("the program selfforce is not on the PATH: install it, or set SELFFORCE_BIN to its path")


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
                        sys.stderr.write(line)
            except BaseException:
                process.terminate()
                process.communicate()
                raise
        sink.seek(0)
        printed = sink.read()
    for line in lines:
        if line.startswith(("warning: ", "note: ", "skipped ")):
            warnings.warn(line.removeprefix("warning: ").strip(), stacklevel=4)
    return Reply(json.loads(printed or b"{}"), _failure(process.returncode, lines))


def _failure(status: int, lines: list[str]) -> Error | None:
    if status == 0:
        return None
    starts = [i for i, line in enumerate(lines) if line.startswith(_PREFIX)]
    if not starts:
        return Error(f"selfforce ended with status {status}\n{''.join(lines[-20:])}".strip())
    message = "".join(lines[starts[-1] :]).removeprefix(_PREFIX).strip()
    return InputError(message) if status == 2 else Error(message)
