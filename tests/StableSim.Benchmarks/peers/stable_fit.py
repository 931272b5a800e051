"""Prints the seconds that SciPy takes to fit a stable law to the numbers in a file."""
import sys
import time

import numpy
from scipy.stats import levy_stable

values = numpy.loadtxt(sys.argv[1])
start = time.process_time()
levy_stable.fit(values)
print(time.process_time() - start)
