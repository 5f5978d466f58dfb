"""Writes poisson-lognormal.csv: the defining integral by Gauss-Legendre panels, to 30 digits."""

import mpmath as mp

mp.mp.dps = 30
NODES = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(3, mp.mp.prec)


def bisect(rising, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def reference(count, log_mean, tau):
    mu = log_mean - tau**2 / 2

    def log_integrand(x):
        return count * x - mp.exp(x) - (x - mu) ** 2 / (2 * tau**2)

    mode = bisect(lambda x: mp.exp(x) + (x - mu) / tau**2 - count, mp.mpf(-200), mp.mpf(200))
    peak = log_integrand(mode)
    low = bisect(lambda x: log_integrand(x) - peak + 50, mode - 11 * tau, mode)
    high = bisect(lambda x: peak - 50 - log_integrand(x), mode, mode + 11 * tau)
    panels = 12 + int(high - low)
    half = (high - low) / panels / 2
    mass = first = second = 0
    for panel in range(panels):
        for node, weight in NODES:
            x = low + half * (2 * panel + 1 + node)
            term = half * weight * mp.exp(log_integrand(x) - peak)
            mass, first, second = mass + term, first + term * (x - mu), second + term * (x - mu) ** 2
    by_mu = first / mass / tau**2
    value = peak + mp.log(mass / tau / mp.sqrt(2 * mp.pi)) - mp.loggamma(count + 1)
    return value, by_mu, (second / mass / tau**2 - 1) / tau - tau * by_mu


print("count,log_mean,tau,log_probability,by_log_mean,by_tau")
for y in 0, 1, 2, 7, 40, 300, 2500, 100000:
    for t in "0.01", "0.05", "0.3", "1", "2.2", "5":
        for shift in -6, -1, 0, 0.4, 5:
            m = f"{mp.fp.log(y + 0.5) + shift:.3f}"
            print(y, m, t, *(mp.nstr(v, 15) for v in reference(y, mp.mpf(m), mp.mpf(t))), sep=",")
