"""Writes palette.json: what SciPy and NumPy give for the filter, spectrum and analogue nodes.

Each case names a node, its parameters, the input's rate and length, and what each output should hold.
Run with a Python that has SciPy: python3 -B tests/reference/make_palette.py
"""

import numpy as np
import scipy
from scipy import ndimage, signal

from cases import kept, test_signal, write

RATE = 4000
BANDS = {"low-pass": 200, "high-pass": 35, "band-pass": [20, 200], "band-stop": [300, 1000]}
WINDOWS = {"hann": "hann", "hamming": "hamming", "blackman": "blackman", "flat-top": "flattop", "rectangular": "boxcar"}
FAMILIES = [
    ({"family": "butterworth"}, dict(ftype="butter")),
    ({"family": "bessel", "besselNorm": "phase"}, dict(ftype="bessel_phase")),
    ({"family": "bessel", "besselNorm": "mag"}, dict(ftype="bessel_mag")),
    ({"family": "chebyshev-1", "rippleDb": 0.5}, dict(ftype="cheby1", rp=0.5)),
    ({"family": "chebyshev-2", "stopDb": 50}, dict(ftype="cheby2", rs=50)),
]


def case(node, params, length, rate=RATE, most=12, **outputs):
    """An output named `map_values` is the field `values` of the port `map`."""
    expected = {name.replace("_", "."): kept(np.ravel(values), most) for name, values in outputs.items()}
    return {"type": node, "params": params, "length": length, "rate": rate, "expected": expected}


def band_params(kind):
    corners = BANDS[kind]
    if np.isscalar(corners):
        return {"kind": kind, "cutoffHz": corners}
    return {"kind": kind, "lowHz": corners[0], "highHz": corners[1]}


def power_of_two(length):
    return 1 << (length - 1).bit_length()


def iir_cases():
    for params, design in FAMILIES:
        for kind, corners in BANDS.items():
            for order, length in [(1, 200), (5, 601), (12, 1000)]:
                x = test_signal(length)
                sos = signal.iirfilter(order, corners, btype=kind.replace("-", ""), fs=RATE, output="sos", **design)
                runs = {"causal": signal.sosfilt(sos, x), "zero": signal.sosfiltfilt(sos, x)}
                if order == 5:
                    runs["settled"] = signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])[0]
                for phase, y in runs.items():
                    chosen = {**params, **band_params(kind), "order": order, "phase": phase}
                    yield case("iir-filter", chosen, length, most=8, signal_samples=y)


def fir_cases():
    designs = [(kind, "hamming", 401, 3001) for kind in BANDS] + [("low-pass", name, 31, 100) for name in WINDOWS]
    for kind, window, count, length in [*designs, ("band-pass", "hann", 201, 57)]:
        x = test_signal(length)
        taps = signal.firwin(count, BANDS[kind], window=WINDOWS[window], pass_zero=kind.replace("-", ""), fs=RATE)
        runs = {"causal": signal.lfilter(taps, 1, x), "zero": ndimage.convolve1d(x, taps, mode="nearest")}
        for phase, y in runs.items():
            params = {**band_params(kind), "taps": count, "window": window, "phase": phase}
            yield case("fir-filter", params, length, signal_samples=y)


def smoothing_cases():
    for ms, width, length in [(0, 1, 20), (0.75, 3, 101), (5, 21, 1000), (25, 101, 333), (5, 21, 7)]:
        x, params = test_signal(length), {"windowMs": ms}
        yield case("moving-average", params, length, signal_samples=ndimage.uniform_filter1d(x, width, mode="nearest"))
        yield case("median-filter", params, length, signal_samples=ndimage.median_filter(x, width, mode="nearest"))


def decimate_cases():
    for factor, length in [(2, 1000), (3, 1001), (8, 2205), (13, 999)]:
        yield case("decimate", {"factor": factor}, length, signal_samples=signal.decimate(test_signal(length), factor))


def spectrum_cases():
    for (window, name), length in zip(WINDOWS.items(), [1024, 1001, 333, 4000, 17]):
        x = test_signal(length)
        hz, power = signal.periodogram(x, RATE, name, power_of_two(length), scaling="spectrum")
        # A sine's power is half its amplitude squared, except at 0 Hz and at half the rate.
        amplitude = np.sqrt(power * np.where((hz == 0) | (hz == RATE / 2), 1, 2))
        yield case("fft", {"window": window}, length, spectrum_values=amplitude, spectrum_frequenciesHz=hz)
    for (window, name), (length, segment, percent) in zip(
        WINDOWS.items(), [(4000, 1024, 50), (3001, 255, 50), (999, 100, 0), (2001, 333, 75), (101, 400, 50)]
    ):
        used = min(segment, length)
        hz, density = signal.welch(test_signal(length), RATE, name, used, used * percent // 100, power_of_two(used))
        params = {"window": window, "segmentMs": 1000 * segment / RATE, "overlapPercent": percent}
        yield case("welch", params, length, spectrum_values=density, spectrum_frequenciesHz=hz)


def autocorrelation_cases():
    for length, lags in [(1000, 400), (777, 2000)]:
        x = test_signal(length) - test_signal(length).mean()
        products = signal.correlate(x, x, method="direct")[length - 1:][: lags + 1]
        yield case("autocorrelation", {"longest": lags / RATE}, length, signal_samples=products / products[0])


def map_case(node, params, length, hop, hz, t0, frames):
    params = {**params, "hopMs": 1000 * hop / RATE, "highestHz": 400, "scale": "linear"}
    return {**case(node, params, length, most=37, map_values=frames, map_frequenciesHz=hz), "t0": t0, "hop": hop}


def spectrogram_cases():
    for window, length, segment, hop in [("hann", 1000, 128, 20), ("blackman", 777, 51, 7)]:
        x, size = test_signal(length), power_of_two(8 * segment)
        hz, times, density = signal.spectrogram(x, RATE, WINDOWS[window], segment, segment - hop, size)
        params = {"window": window, "windowMs": 1000 * segment / RATE}
        yield map_case("spectrogram", params, length, hop, hz[hz <= 400], times[0], density[hz <= 400].T)


def scalogram_cases():
    for length, omega, hop in [(1000, 6, 20), (601, 4.5, 7)]:
        x, hz, rows = test_signal(length), np.geomspace(25, 400, 9), []
        for width in omega * RATE / (2 * np.pi * hz):
            reach = int(np.ceil(5 * width))
            t = np.arange(-reach, reach + 1) / width
            # A Gaussian of area 2, since a real sine has half its amplitude at the positive frequency.
            wavelet = np.exp(1j * omega * t - t**2 / 2) * 2 / (width * np.sqrt(2 * np.pi))
            rows.append(np.abs(np.convolve(x - x.mean(), wavelet)[reach:reach + length:hop]) ** 2)
        yield map_case("scalogram", {"omega": omega, "rows": 9, "lowestHz": 25}, length, hop, hz, 0, np.transpose(rows))


def wigner_cases():
    """The defining double sum, with no transform and no use of its symmetry."""
    for length, lags, smoothing, hop in [(512, 129, 49, 20), (301, 41, 1, 7)]:
        x, pad = test_signal(length), lags + smoothing
        z = np.pad(signal.hilbert(x - x.mean(), power_of_two(length))[:length], pad)
        h, g = (np.hamming(n) / np.hamming(n).sum() for n in (lags, smoothing))
        m, p = np.arange(lags)[:, None] - lags // 2, np.arange(smoothing) - smoothing // 2
        hz = np.arange(0, 400.001, RATE / (2 * power_of_two(2 * lags)))
        turns = np.exp(-4j * np.pi * hz * m / RATE)
        frames = [(h * (z[n + p + m] * z[n + p - m].conj() @ g) @ turns).real for n in range(pad, pad + length, hop)]
        params = {"lagMs": 1000 * lags / RATE, "smoothingMs": 1000 * smoothing / RATE}
        yield map_case("wigner-ville", params, length, hop, hz, 0, frames)


def circuit_case(node, params, b, a, length, rate):
    y = signal.lsim((b, a), test_signal(length), np.arange(length) / rate)[1]
    gain = 20 * np.log10(np.abs(signal.freqs(b, a, 2 * np.pi * np.geomspace(1, 1e5, 2001))[1]))
    return case(node, params, length, rate, signal_samples=y, response_values=np.maximum(gain, gain.max() - 120))


def circuit_cases():
    for b, a, length, rate in [
        ([-2023.105, 0], [1, 1353.331, 2372191.43], 1001, 16000),
        ([1000], [1, 1000], 200, 4000),
        ([2, 0, 2e5], [1, 30, 1e5], 555, 2000),
        ([1e6], [1, 2000, 1e6], 301, 860),
        (*signal.butter(5, 900, analog=True), 400, 4000),
    ]:
        params = {name: ", ".join(repr(float(c)) for c in p) for name, p in [("numerator", b), ("denominator", a)]}
        yield circuit_case("transfer-function", params, b, a, length, rate)
    rc, gain = 8.2e3 * 100e-9, 1.586
    for kind, b in [("low-pass", [gain]), ("high-pass", [gain * rc**2, 0, 0])]:
        params = {"kind": kind, "kiloOhms": 8.2, "nanofarads": 100, "gain": gain}
        yield circuit_case("sallen-key", params, b, [rc**2, (3 - gain) * rc, 1], 501, RATE)


def generator_cases():
    t = np.arange(401) / RATE
    phase = 2 * np.pi * 37 * t + np.radians(20)
    for shape, y in {
        "sine": np.sin(phase),
        "square": signal.square(phase, 0.3),
        "triangle": signal.sawtooth(phase, 0.5),
        "sawtooth": signal.sawtooth(phase),
        "sweep": signal.chirp(t, 37, 401 / RATE, 900, phi=20 - 90),
    }.items():
        params = dict(shape=shape, frequencyHz=37, endHz=900, phaseDegrees=20, dutyPercent=30, amplitude=2, offset=1)
        yield case("function-generator", {**params, "seconds": 401 / RATE}, 0, signal_samples=1 + 2 * y)


write(
    "palette.json",
    {
        "madeWith": [f"SciPy {scipy.__version__}", f"NumPy {np.__version__}"],
        "filters": [*iir_cases(), *fir_cases(), *smoothing_cases(), *decimate_cases()],
        "spectra": [*spectrum_cases(), *autocorrelation_cases()],
        "maps": [*spectrogram_cases(), *scalogram_cases(), *wigner_cases()],
        "circuits": circuit_cases(),
        "generator": generator_cases(),
    },
)
