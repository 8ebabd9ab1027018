"""What the networks see. src/cardio/learned computes the same numbers, and a test compares the two."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, signal

RATE = 2000
FFT_SIZE = 128
# In FFT bins of 15.625 Hz.
BAND_EDGES = np.array([1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 26, 31, 37, 44, 52])
BANDS = len(BAND_EDGES) - 1
HIGH_PASS = signal.butter(2, 20, "highpass", fs=RATE, output="sos")
TINY = 1e-30

FRAME_RATE = 50
CONTEXT_FRAMES = 125

PROFILE_RATE = 100
# S1, systole, S2, diastole.
PART_BINS = (3, 12, 3, 14)
PROFILE_BINS = sum(PART_BINS)
# Over the beats. Noise only adds power, so the lower ones are the cleaner.
QUANTILES = [0.08, 0.25, 0.5, 0.75]
MEDIAN = QUANTILES.index(0.5)


def band_powers(samples: np.ndarray, width: int, hop: int) -> np.ndarray:
    """Bands by frames. Frame i is centred on sample i * hop."""
    padded = np.pad(signal.sosfiltfilt(HIGH_PASS, samples), width // 2).astype(samples.dtype)
    window = np.sin(np.pi * np.arange(width, dtype=samples.dtype) / width) ** 2
    spectra = fft.rfft(sliding_window_view(padded, width)[::hop] * window, FFT_SIZE)[:, : BAND_EDGES[-1]]
    return np.add.reduceat(spectra.real**2 + spectra.imag**2, BAND_EDGES[:-1], axis=1).T.astype(float)


def local_mean(values: np.ndarray) -> np.ndarray:
    count = values.shape[-1]
    sums = np.concatenate([np.zeros_like(values[..., :1]), np.cumsum(values, axis=-1)], axis=-1)
    first = np.maximum(0, np.arange(count) - CONTEXT_FRAMES)
    end = np.minimum(count, np.arange(count) + CONTEXT_FRAMES + 1)
    return (sums[..., end] - sums[..., first]) / (end - first)


def segmenter_input(samples: np.ndarray) -> np.ndarray:
    """Each band's log power against its own local mean, and the whole sound's against the local loudness."""
    powers = band_powers(samples, 100, RATE // FRAME_RATE)
    total = powers.sum(axis=0)
    level = local_mean(np.sqrt(total)) ** 2 + 1e-10 * total.mean() + TINY
    logs = np.log(powers + 1e-6 * level)
    return np.vstack([logs - local_mean(logs), np.log(total / level + 1e-4)]) / 3


def beat_levels(samples: np.ndarray, parts: list[np.ndarray]) -> np.ndarray:
    """Four quantiles, over the beats, of each band's log power in each bin of the beat.

    `parts` holds the start and end in seconds of every S1, systole, S2 and diastole.
    """
    powers = band_powers(samples, 64, RATE // PROFILE_RATE)
    logs = np.log(powers + 1e-7 * np.sqrt(powers.sum(axis=0)).mean() ** 2 + TINY)
    frames = logs.shape[1]
    sums = np.cumsum(logs, axis=1) - logs
    levels = []
    for spans, bins in zip(parts, PART_BINS):
        times = spans[:, :1] + (spans[:, 1:] - spans[:, :1]) * np.arange(bins + 1) / bins
        edges = times * PROFILE_RATE + 0.5
        whole = np.clip(np.floor(edges).astype(int), 0, frames - 1)
        means = np.diff(sums[:, whole] + (edges - whole) * logs[:, whole]) / np.diff(edges)
        levels.append(np.quantile(means, QUANTILES, axis=1))
    return np.concatenate(levels, axis=2)


def murmur_input(levels: np.ndarray, parts: list[np.ndarray]) -> np.ndarray:
    """The levels over each band's quiet level, the median under the loudest point, and three facts of the beats."""
    quiet = np.quantile(levels, 0.2, axis=2, keepdims=True)
    lengths = [np.median(spans[:, 1] - spans[:, 0]) for spans in (parts[1], parts[3])]
    facts = np.array([1 / np.sqrt(len(parts[1])), *np.log(np.array(lengths) / 0.25)])
    rises = (levels - quiet).reshape(len(QUANTILES) * BANDS, PROFILE_BINS) / 2
    loudness = (levels[MEDIAN] - levels[MEDIAN].max()) / 6 + 1
    return np.vstack([rises, loudness, np.repeat(facts[:, None], PROFILE_BINS, axis=1)])


def denoiser_input(powers: np.ndarray) -> np.ndarray:
    """From bins by frames: each bin against its own local mean, and against the local loudness on two scales."""
    total = powers.sum(axis=0, dtype=float)
    level = local_mean(np.sqrt(total)) ** 2 + 1e-10 * total.mean() + TINY
    logs = np.log((powers / level).astype(powers.dtype) + 1e-7)
    absolute = logs + np.log(level)
    return np.stack([(absolute - local_mean(absolute)) / 2, logs / 4 + 2, 2 * np.exp(logs / 4)])
