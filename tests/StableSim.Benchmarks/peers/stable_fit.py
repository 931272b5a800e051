"""Prints the seconds that SciPy takes to fit a stable law to the numbers in a file, or "stopped" at a limit.

usage: stable_fit.py FILE SECONDS
"""
import os
import signal
import sys
import time

import numpy
from scipy.stats import levy_stable


def stop(*_):
    # An exception could be caught inside the optimizer.
    print("stopped", flush=True)
    os._exit(0)


values = numpy.loadtxt(sys.argv[1])
signal.signal(signal.SIGPROF, stop)
signal.setitimer(signal.ITIMER_PROF, float(sys.argv[2]))
start = time.process_time()
levy_stable.fit(values)
signal.setitimer(signal.ITIMER_PROF, 0)
print(time.process_time() - start)
