"""Writes stable-hard-values.csv: the stable law in its hard regions, by Fourier inversion in mpmath.

The product integrates Zolotarev's real representation; this inverts the characteristic function, so the two share no
formula. The integral runs along a ray just off the real axis, by the trapezoid rule in log|t|, with 25 digits more
than cancellation takes. Inputs are read as the doubles that they print as.

usage: python3 make-stable-hard-values.py > stable-hard-values.csv    (some minutes)
"""
import math
import random

from mpmath import mp, mpc, mpf


def invert(alpha, b, x, parameterization, digits, tilt):
    """Returns (pdf, its derivative, cdf), or None if the integrand does not die out along this ray."""
    mp.dps = digits + 20
    alpha, b, x = mpf(alpha), mpf(b), mpf(x)
    shift = 0 if alpha == 1 else b * mp.tan(mp.pi * alpha / 2)
    x1 = x + shift if parameterization == "s0" else x
    leading = x1 - shift if abs(alpha - 1) < 0.15 else x1
    angle = mpf(-tilt if leading > 0 else tilt)
    step = 2 * mp.pi * tilt / (digits * mp.log(10)) * mpf("0.8")
    knee = -mp.log(1 + abs(leading)) - 2 / alpha
    negligible = mpf(10) ** -digits
    pdf = derivative = cdf = 0
    for direction in (1, -1):
        u = 0 if direction > 0 else -step
        while True:
            squeeze = mp.exp(-u)
            log_t = mpc(knee + u - squeeze, angle)
            t = mp.exp(log_t)
            power = t + 2j / mp.pi * b * t * log_t if alpha == 1 else mp.exp(alpha * log_t) * mpc(1, -shift)
            value = mp.exp(-1j * x1 * t - power)
            if abs(value) > 1e10:
                return None
            weight = step * (1 + squeeze) / mp.pi
            damped = value - mp.exp(-t * (1 + abs(leading)))
            pdf += weight * (value * t).real
            derivative += weight * (value * t * t).imag
            cdf -= weight * damped.imag
            if abs(damped) * weight / step < negligible and (direction < 0 or abs(value) * (1 + abs(t) ** 2) < negligible):
                break
            u += direction * step
    return pdf, derivative, cdf + mpf(1) / 2


def row(alpha, b, x, parameterization):
    digits, tilt = 36, 0.2
    while True:
        result = invert(alpha, b, x, parameterization, digits, tilt)
        if result is None:
            tilt /= 2
            continue
        pdf, derivative, cdf = result
        lost = int(-mp.log10(min(abs(pdf), abs(derivative), abs(cdf), abs(1 - cdf), 1)))
        if digits >= lost + 25:
            values = [mp.nstr(v, 18) for v in (pdf, -derivative / pdf, cdf, 1 - cdf)]
            return ",".join([repr(alpha), repr(b), repr(x), parameterization] + values)
        digits = lost + 30 if digits > lost + 8 else 2 * digits


def light_tail(alpha, depth):
    """The S0 point in the light tail of b = 1 where log f is about -depth."""
    if alpha == 1:
        return -2 / math.pi * (math.log(depth * math.pi / 2) + 1), "s0"
    cosine = abs(math.cos(math.pi * alpha / 2))
    x1 = math.copysign(alpha / cosine * (depth * cosine / abs(1 - alpha)) ** (1 - 1 / alpha), 1 - alpha)
    return (x1 - math.tan(math.pi * alpha / 2), "s0") if abs(alpha - 1) < 0.15 else (x1, "s1")


def points():
    for b in (1e-9, 0.01, 0.3, -0.999, 1):
        for x in (-1.5, 0, 0.8, 25, 40, 1e4, 1e12):
            yield 1, b, x if b > 0 else -x, "s1"
    for distance in (1e-2, 1e-4, 1e-6, 1e-8, 2**-52):
        for alpha in (1 - distance, 1 + distance):
            for b, x in ((0, 0.7), (0, 3), (distance, -1), (0.02, 0.4), (0.5, -2), (0.5, -90), (1, 0.3), (-1, -60), (0.7, 1 / distance)):
                yield alpha, b, x, "s0"
    for alpha in (1 - 1e-8, 1 + 1e-8, 1.0001):
        yield alpha, 0.5, 0.5 * math.tan(math.pi * alpha / 2) + 0.3, "s1"
        yield alpha, 0.5, 0, "s1"
    for alpha in (1.999, 2 - 1e-6, 2 - 1e-10, 2 - 2**-52):
        for b, x in ((0, 1), (0.5, 6), (-0.5, 9), (0, 12), (0.9, -14), (0, 30), (-1, 11)):
            yield alpha, b, x, "s1"
    for alpha in (0.1, 0.15, 0.4, 0.75, 1.3, 1.9):
        for b, x in ((0.3, 0), (0.3, -1e-22), (-0.6, 1e-15), (0, 1e-12), (0.9, -1e-8), (0, 1e-4), (1 - 1e-9, -0.2), (0.2, 1e25)):
            yield alpha, b, x, "s1"
    for alpha in (0.1, 0.3, 0.6, 0.9, 0.999, 1 - 1e-7, 1, 1 + 1e-7, 1.01, 1.3, 1.7, 1.999):
        for depth in (0.3, 5, 60):
            yield alpha, 1, *light_tail(alpha, depth)
        yield alpha, 1 - 1e-12, *light_tail(alpha, 25)
    generator = random.Random(1)
    for _ in range(150):
        x = math.sinh(generator.gauss(0, 2))
        yield round(generator.uniform(0.1, 2), 3), round(generator.uniform(-1, 1), 3), float(f"{x:.4g}"), generator.choice(["s0", "s1"])


if __name__ == "__main__":
    print("alpha,b,x,parameterization,pdf,score,cdf,survival")
    for point in points():
        print(row(*point), flush=True)
