"""Writes values.json: what SciPy and PyWavelets give for small inputs.

Run with a Python that has both: python3 -B tests/reference/make.py
"""

import json
import warnings
from pathlib import Path

import numpy as np
import pywt
import scipy
from scipy import signal

from cases import kept, test_signal, write

HERE = Path(__file__).parent
WAVELETS = list(json.loads((HERE / "../../src/dsp/wavelets/filters.json").read_text()))
warnings.filterwarnings("ignore", "Level value")  # some cases are too deep for their length on purpose


def swt(x, wavelet, levels):
    padded = np.pad(x, (0, -len(x) % 2**levels), "symmetric")
    return pywt.swt(padded, wavelet, levels, trim_approx=True)


def mra(x, wavelet, levels, bands):
    names = ["A", *(f"D{level}" for level in range(levels, 0, -1))]
    parts = pywt.wavedec(x, wavelet, "symmetric", levels)
    return pywt.waverec([p * (name in bands) for name, p in zip(names, parts)], wavelet, "symmetric")[: len(x)]


def sure(values):
    """Stein's risk by its definition, at every candidate threshold."""
    size = np.abs(values)
    risks = [len(size) - 2 * np.sum(size <= t) + np.sum(np.minimum(size, t) ** 2) for t in size]
    return size[np.argmin(risks)]


def hybrid(values):
    n = len(values)
    universal = np.sqrt(2 * np.log(n))
    return universal if (np.sum(values**2) - n) / n < np.log2(n) ** 1.5 / np.sqrt(n) else min(sure(values), universal)


def denoise(x, wavelet, transform, levels, shrink, rule, noise, threshold):
    parts = swt(x, wavelet, levels) if transform == "undecimated" else pywt.wavedec(x, wavelet, "symmetric", levels)
    shrunk = [parts[0]]
    for detail in parts[1:]:
        sigma = 1 if noise == "one" else np.median(np.abs(parts[-1] if noise == "level-1" else detail)) / 0.6745
        multiple = {
            "manual": threshold,
            "universal": np.sqrt(2 * np.log(len(x))),
            "minimax": 0.3936 + 0.1829 * np.log2(len(x)),
            "sure": sure(detail / sigma),
            "hybrid": hybrid(detail / sigma),
        }[rule]
        shrunk.append(pywt.threshold(detail, sigma * multiple, shrink))
    return (pywt.iswt(shrunk, wavelet) if transform == "undecimated" else pywt.waverec(shrunk, wavelet))[: len(x)]


def filter_cases():
    for order, kind, corners, rate, length in [
        (2, "band-stop", [49.5, 50.5], 4000, 4001),
        (3, "band-stop", [59.5, 60.5], 4000, 999),
        (1, "low-pass", 8, 4000, 500),
        (4, "low-pass", 200, 2000, 301),
        (5, "high-pass", 20, 8000, 777),
        (11, "band-pass", [20, 100], 2756.25, 2001),
        (5, "band-pass", [49, 51], 44100, 88201),
    ]:
        x = test_signal(length)
        sos = signal.butter(order, corners, kind.replace("-", ""), fs=rate, output="sos")
        edges = {"cutoffHz": corners} if np.isscalar(corners) else dict(zip(["lowHz", "highHz"], corners))
        yield {
            "order": order,
            "band": {"kind": kind, **edges},
            "rate": rate,
            "length": length,
            "causal": kept(signal.sosfilt(sos, x)),
            "zeroPhase": kept(signal.sosfiltfilt(sos, x)),
        }


def resample_cases():
    for rate, length in [(44100, 4411), (2000, 301), (8000, 999), (860, 7), (1234, 100)]:
        x = test_signal(length)
        output = signal.resample_poly(x - x.mean(), 4000, rate, padtype="edge") + x.mean()
        yield {"rate": rate, "length": length, "output": kept(output)}


def wavelet_cases():
    sizes = [(name, 101, 2, ["D2"], 6) for name in WAVELETS]
    sizes += [("db6", length, 6, ["D4", "D5", "D6"], 24) for length in (5, 1000, 1024, 4001)]
    sizes += [("sym8", 333, 4, ["D1", "A"], 24), ("bior3.5", 64, 3, ["A"], 24)]
    for name, length, levels, bands, most in sizes:
        x = test_signal(length)
        yield {
            "wavelet": name,
            "length": length,
            "levels": levels,
            "bands": bands,
            "decimated": [kept(part, most) for part in pywt.wavedec(x, name, "symmetric", levels)],
            "undecimated": [kept(part, most) for part in swt(x, name, levels)],
            "mra": kept(mra(x, name, levels, bands), most),
        }


def denoise_cases():
    x = test_signal(301)
    x[100:140] *= 12  # a burst, so that some coefficients pass every threshold
    for transform in ["undecimated", "decimated"]:
        for rule in ["sure", "hybrid", "universal", "minimax", "manual"]:
            for shrink, noise in [("soft", "level-1"), ("soft", "per-level"), ("hard", "one")]:
                options = dict(transform=transform, levels=3, shrink=shrink, rule=rule, noise=noise, threshold=1.5)
                yield {"options": options, "output": kept(denoise(x, "sym5", **options), 24)}


def hilbert_cases():
    for length, padded in [(256, 256), (301, 512)]:
        yield {"length": length, "output": kept(np.abs(signal.hilbert(test_signal(length), padded))[:length])}


groups = {
    "madeWith": [f"SciPy {scipy.__version__}", f"PyWavelets {pywt.__version__}"],
    "filters": filter_cases(),
    "resample": resample_cases(),
    "wavelets": wavelet_cases(),
    "denoise": denoise_cases(),
    "hilbert": hilbert_cases(),
}
write("values.json", groups)
