"""Building blocks of simulated sound."""

import numpy as np
from numpy.random import Generator
from scipy import fft

from features import RATE


def log_uniform(random: Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def gain(random: Generator, low_db: float, high_db: float) -> float:
    return float(10 ** (random.uniform(low_db, high_db) / 20))


def rms(samples: np.ndarray) -> float:
    return float(np.sqrt(np.mean(samples**2))) + 1e-20


def frequencies(size: int) -> np.ndarray:
    return np.maximum(fft.rfftfreq(size, 1 / RATE), 1).astype(np.float32)


def band_response(hz: np.ndarray, low_hz: float, high_hz: float, order: float) -> np.ndarray:
    return ((1 + (low_hz / hz) ** (2 * order)) * (1 + (hz / high_hz) ** (2 * order))) ** -0.5


def noise(random: Generator, count: int, low_hz: float, high_hz: float, order: float, slope: float = 0) -> np.ndarray:
    """Unit RMS. A slope of 0.5 is pink, and 1 Brownian."""
    size = fft.next_fast_len(count, real=True)
    hz = frequencies(size)
    spectrum = random.standard_normal(2 * len(hz), np.float32).view(np.complex64)
    shaped = fft.irfft(spectrum * band_response(hz, low_hz, high_hz, order) * hz**-slope, size)[:count]
    return shaped / rms(shaped)


def wobble(random: Generator, count: int, seconds: float, depth: float) -> np.ndarray:
    """A gain that wanders about 1."""
    points = np.exp(depth * random.standard_normal(int(count / RATE / seconds) + 2))
    return np.interp(np.arange(count) / (RATE * seconds), np.arange(len(points)), points)


def thump(random: Generator, hz: float, seconds: float) -> np.ndarray:
    """A valve sound, a click or a knock, with a peak of 1."""
    at = np.linspace(0, 1, max(8, int(seconds * RATE)))
    attack = random.uniform(0.08, 0.5)
    release = random.uniform(0.35, 1 - attack)
    loudness = np.sin(np.pi / 2 * np.minimum(1, np.minimum(at / attack, (1 - at) / release))) ** random.uniform(1, 2.5)
    tone = np.sin(2 * np.pi * (hz * seconds * at * (1 + random.uniform(-0.3, 0.1) * (at - 1 / 2)) + random.random()))
    if random.random() < 0.65:
        tone += gain(random, -18, 6) * noise(random, len(at), hz / 2, 1.4 * hz, random.uniform(1.5, 5))
    sound = loudness * tone
    return sound / np.abs(sound).max()


def add_at(samples: np.ndarray, seconds: float, sound: np.ndarray) -> None:
    first = round(seconds * RATE)
    start, end = max(0, first), min(len(samples), first + len(sound))
    if end > start:
        samples[start:end] += sound[start - first : end - first]
