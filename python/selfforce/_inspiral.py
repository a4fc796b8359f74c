"""Computes a self-forced inspiral with the program."""

import tempfile

import pandas as pd

from . import _program
from ._errors import InputError
from ._results import load


def inspiral(
    p: float,
    e: float = 0,
    *,
    coupling: float,
    table: str = "inspiral",
    progress: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Follow a particle from the periastron of (p, e) under its own self-force, and return one table.

    Options are the flags of `selfforce inspiral`, as in `duration=1e5`, `mode="averaged"` or `out="results"`.
    `attrs["summary"]` says which mode ran and how the inspiral ended.
    `ForceModel` evaluates the table "force_model".
    """
    if options.get("help") or "json" in options:
        raise InputError("help and json give no table: use the command line for them")
    with tempfile.TemporaryDirectory() as scratch:
        out = options.get("out") or scratch
        flags = _program.flags({"p": p, "e": e, "coupling": coupling, **options, "out": out})
        reply = _program.call(["inspiral", "--json", *flags], "", progress)
        if reply.error is not None:
            raise reply.error
        frame = load(_program.text(out), table)
    frame.attrs["summary"] = {k: v for k, v in reply.record.items() if k not in ("computed", "cached")}
    return frame
