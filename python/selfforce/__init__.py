"""The self-force on a particle near a Schwarzschild black hole, as functions, tables and plots.

>>> solution = selfforce.solve(p=7.2, e=0.5)
>>> force = solution.force(t=[0, 10, 20])
>>> force.attrs["units"]["F_r"]
'q^2/M^2'

`solve`, `run`, `survey`, `inspiral` and `archive` call the program `selfforce`.
`open`, `load` and `tables` do not need it, but the `strain` and `modes` of what they open do.
"""

from ._compute import run, survey
from ._errors import Error, InputError
from ._force_model import ForceModel
from ._inspiral import Inspiral, inspiral
from ._results import load, tables
from ._solution import Solution, archive, solve
from ._solution import open as open

# `open` is left out, so that `from selfforce import *` does not hide Python's own.
__all__ = [
    "Error",
    "ForceModel",
    "InputError",
    "Inspiral",
    "Solution",
    "archive",
    "inspiral",
    "load",
    "run",
    "solve",
    "survey",
    "tables",
]
