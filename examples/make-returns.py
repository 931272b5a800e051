"""Writes returns.csv, the example data set. The numbers are simulated: all draws come from `stablesim dist sample`.

stock = 0.05 + 1.2 market + 0.4 size + 0.3 [day is Monday] + error, with stable errors (alpha 1.5, b -0.3, scale 0.6).

usage: python3 make-returns.py > returns.csv
"""
import datetime
import subprocess

ROWS = 250


def draws(alpha, b, scale, seed):
    options = ["--alpha", alpha, "--b", b, "--scale", scale, "--count", ROWS, "--seed", seed]
    return [float(line) for line in subprocess.check_output(["stablesim", "dist", "sample", *map(str, options)]).split()]


days = [datetime.date(2025, 1, 6) + datetime.timedelta(days=i // 5 * 7 + i % 5) for i in range(ROWS)]
print("date,stock,market,size,day")
for day, market, size, error in zip(days, draws(1.9, 0, 0.7, 1), draws(2, 0, 0.4, 2), draws(1.5, -0.3, 0.6, 3)):
    market, size, monday = round(market, 4), round(size, 4), day.weekday() == 0
    stock = 0.05 + 1.2 * market + 0.4 * size + 0.3 * monday + error
    print(f"{day},{stock:.4f},{market:.4f},{size:.4f},{'Monday' if monday else 'later'}")
