"""The radial self-force on circular orbits, against its weak-field limit q²M/r³."""

import selfforce

force = selfforce.survey(p=[6, 10, 20, 50, 100], tol=1e-6)
force["r3_F_r"] = force["r"] ** 3 * force["F_r"]

print("F_r is in", force.attrs["units"]["F_r"])
print(force[["p", "F_r", "F_r_err", "r3_F_r"]].to_string(index=False))
