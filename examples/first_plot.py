"""The self-force over one orbit, drawn in force.png. It needs the package's extra `plot`."""

import selfforce

solution = selfforce.solve(p=7.2, e=0.5)
print(solution)
solution.plot().savefig("force.png")
