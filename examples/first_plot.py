"""The radial self-force over one orbit, drawn in force.png. It needs the package's extra `plot`."""

import matplotlib.pyplot as plt

import selfforce

force = selfforce.run(p=7.2, e=0.5)

figure, axes = plt.subplots(layout="constrained")
axes.plot(force["t"], force["F_r"])
axes.set(xlabel="$t/M$", ylabel="$F_r$ in $q^2/M^2$")
figure.savefig("force.png")
