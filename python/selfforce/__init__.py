"""The electromagnetic self-force on a charge orbiting Schwarzschild, as pandas DataFrames.

>>> force = selfforce.run(p=7.2, e=0.5)
>>> force.attrs["units"]["F_r"]
'q^2/M^2'

`run` and `survey` call the program `selfforce`. `load` and `tables` do not need it.
"""

from ._compute import run, survey
from ._errors import Error, InputError
from ._force_model import ForceModel
from ._inspiral import inspiral
from ._results import load, tables

__all__ = ["Error", "ForceModel", "InputError", "inspiral", "load", "run", "survey", "tables"]
