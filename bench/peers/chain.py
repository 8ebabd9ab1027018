"""The steps of murmur-timing in SciPy and PyWavelets, with no Python loop over samples or peaks."""
from fractions import Fraction
from functools import lru_cache

import numpy as np
import pywt
from scipy import fft, ndimage, signal
from scipy.signal._peak_finding_utils import _select_by_peak_distance

RATE = 4000
MERGE_SECONDS = 0.02


@lru_cache(maxsize=None)
def butterworth(order: int, low: float, high: float, kind: str) -> np.ndarray:
    return signal.butter(order, [low, high], kind, fs=RATE, output="sos")


def resample(x: np.ndarray, rate: int) -> np.ndarray:
    if rate == RATE:
        return x
    ratio, offset = Fraction(RATE, rate), x.mean()
    return signal.resample_poly(x - offset, ratio.numerator, ratio.denominator, padtype="edge") + offset


def notch(x: np.ndarray) -> np.ndarray:
    return signal.sosfiltfilt(butterworth(2, 49.5, 50.5, "bandstop"), x)


def detrend(x: np.ndarray, levels: int = 7) -> np.ndarray:
    """Computes only the approximations, which halves the work of `wavedec` and `waverec`."""
    trend, lengths = x, []
    for _ in range(levels):
        lengths.append(len(trend))
        trend = pywt.downcoef("a", trend, "db6")
    for length in reversed(lengths):
        trend = pywt.idwt(trend, None, "db6")[:length]
    return x - trend


def denoise(x: np.ndarray, levels: int = 1) -> np.ndarray:
    padded = np.pad(x, (0, -len(x) % 2**levels), "symmetric")
    approximation, *details = pywt.swt(padded, "sym5", levels, trim_approx=True)
    limit = np.median(np.abs(details[-1]), overwrite_input=True) / 0.6745 * np.sqrt(2 * np.log(len(x)))
    for detail in details:
        # The soft threshold, in less time than `pywt.threshold` takes.
        detail -= detail.clip(-limit, limit)
    return pywt.iswt([approximation, *details], "sym5")[: len(x)]


def mra(x: np.ndarray) -> np.ndarray:
    _, *details = pywt.wavedec(x, "db6", level=6)
    rebuilt = pywt.idwt(None, details[0], "db6")
    for level, detail in zip(range(5, 0, -1), details[1:]):
        rebuilt = pywt.idwt(rebuilt[: len(detail)], detail if level >= 4 else None, "db6")
    return rebuilt[: len(x)]


def hilbert_envelope(x: np.ndarray) -> np.ndarray:
    return np.abs(signal.hilbert(x, fft.next_fast_len(len(x)))[: len(x)])


def peaks(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The times and heights of the vertices of parabolas through three samples."""
    slope = x[2:] - x[:-2]
    rises = slope > 0
    turns = np.flatnonzero(rises[:-1] != rises[1:])
    first = turns + (np.abs(slope[turns + 1]) < np.abs(slope[turns]))
    middle, b = x[first + 1], slope[first] / 2
    a = (x[first] + x[first + 2]) / 2 - middle
    shift = np.divide(-b, 2 * a, out=np.zeros_like(a), where=a != 0).clip(-1, 1)
    heights = middle + (a * shift + b) * shift
    kept = np.where(rises[turns], heights > 0, heights < 0)
    return np.maximum.accumulate((first + 1 + shift)[kept] / RATE), np.abs(heights[kept])


def peak_envelope(x: np.ndarray) -> np.ndarray:
    times, heights = peaks(x)
    # The compiled loop behind `find_peaks(distance=)`: the largest peak silences its neighbours, and so on down.
    largest = np.flatnonzero(_select_by_peak_distance((times * 1e9).astype(np.intp), heights, MERGE_SECONDS * 1e9))
    index = np.arange(len(times))
    after = np.searchsorted(largest, index)
    sides = largest[(after - 1).clip(0)], largest[after.clip(None, len(largest) - 1)]
    claims = [np.where(np.abs(times[side] - times) <= MERGE_SECONDS, heights[side], -1) for side in sides]
    owner = np.where(claims[0] >= claims[1], *sides)
    members = index[heights >= heights[owner] / 2]
    is_new = np.r_[True, np.diff(owner[members]) != 0, True]
    corners = members[is_new[:-1] | is_new[1:] | (owner[members] == members)]
    times, heights = times[corners], heights[corners]
    gaps = np.flatnonzero(np.diff(times) > 3 * MERGE_SECONDS) + 1
    feet = np.r_[times[np.r_[gaps, len(times)] - 1] + MERGE_SECONDS, times[np.r_[0, gaps]] - MERGE_SECONDS]
    places = np.r_[gaps, len(times), 0, gaps]
    times, heights = np.insert(times, places, feet), np.insert(heights, places, 0)
    envelope = np.interp(np.arange(len(x)) / RATE, times, heights)
    nearest = np.round(times * RATE).astype(np.intp).clip(0, len(x) - 1)
    is_early = nearest < times * RATE
    envelope[nearest[is_early]] = heights[is_early]
    return envelope


def cleaned(x: np.ndarray, rate: int) -> np.ndarray:
    return denoise(detrend(notch(resample(x, rate))))


def pulses(envelope: np.ndarray) -> np.ndarray:
    """The edges of the stretches above 8% of a running median of the envelope's maxima."""
    starts = np.arange(0, len(envelope), RATE // 2)
    loud = ndimage.median_filter(ndimage.maximum_filter1d(np.maximum.reduceat(envelope, starts), 3), 11)
    above = envelope > np.interp(np.arange(len(envelope)), starts + RATE / 4, 0.08 * loud)
    return np.flatnonzero(above[1:] != above[:-1])


def outline(x: np.ndarray) -> np.ndarray:
    return ndimage.uniform_filter1d(hilbert_envelope(signal.sosfiltfilt(butterworth(2, 25, 170, "bandpass"), x)), 49)


def band_powers(x: np.ndarray) -> list[np.ndarray]:
    bands = [(45, 100), (100, 200), (200, 400), (400, 800)]
    frames = [signal.sosfiltfilt(butterworth(3, *band, "bandpass"), x)[: len(x) // 10 * 10] for band in bands]
    return [np.einsum("ij,ij->i", each.reshape(-1, 10), each.reshape(-1, 10)) / 10 for each in frames]
