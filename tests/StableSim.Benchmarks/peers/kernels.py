"""Prints the seconds that SciPy's stable density takes for one point."""
import timeit

from scipy.stats import levy_stable

points = levy_stable.rvs(1.5, 0.5, size=1000, random_state=1)
print("scipy", sorted(timeit.repeat(lambda: levy_stable.pdf(points, 1.5, 0.5), number=1, repeat=3))[1] / len(points))
