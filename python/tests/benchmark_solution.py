"""Prints the processor time that the continuous force takes: the least of five tries."""

import time
import timeit

import numpy as np

import selfforce

solution = selfforce.solve(p=7.2, e=0.5)
million = np.random.default_rng(1).uniform(-1e5, 1e5, 10**6)
for name, call, number in [
    ("force, a million points", lambda: solution.force(million), 1),
    ("force, one point", lambda: solution.force(12.3), 1000),
    ("at, one point", lambda: solution.at(12.3), 1000),
]:
    seconds = min(timeit.repeat(call, timer=time.process_time, number=number, repeat=5)) / number
    print(f"{name:24}{1e3 * seconds:10.3f} ms")
