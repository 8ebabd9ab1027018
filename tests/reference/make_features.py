"""Writes features.json: filter banks, MFCC and deltas by the convention in docs/features.md."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import dct

from cases import kept, test_signal, write


def log_mel(samples, rate, windowMs, hopMs, filters, lowHz, highHz):
    length, hop = (int(ms * rate / 1000 + 0.5) for ms in (windowMs, hopMs))
    size = 1 << (length - 1).bit_length()
    powers = np.abs(np.fft.rfft(sliding_window_view(samples, length)[::hop] * np.hamming(length), size)) ** 2 / size
    mels = np.linspace(*(2595 * np.log10(1 + np.array([lowHz, highHz]) / 700)), filters + 2)
    corners = 700 * (10 ** (mels / 2595) - 1)
    bank = np.array([np.interp(np.fft.rfftfreq(size, 1 / rate), corners[i:][:3], [0, 1, 0]) for i in range(filters)])
    return np.log(np.maximum(powers @ bank.T, 1e-20))


def deltas(rows, reach=2):
    windows = sliding_window_view(np.pad(rows, ((reach, reach), (0, 0)), "edge"), 2 * reach + 1, axis=0)
    steps = np.arange(-reach, reach + 1)
    return windows @ steps / (steps @ steps)


def case(rate, length, coefficients, **params):
    energies = log_mel(test_signal(length), rate, **params)
    mfcc = dct(energies, norm="ortho")[:, :coefficients]
    return {
        "rate": rate,
        "length": length,
        "coefficients": coefficients,
        "params": params,
        "fbank": kept(energies.ravel(), 60),
        "mfcc": kept(np.hstack([mfcc, deltas(mfcc), deltas(deltas(mfcc))]).ravel(), 120),
    }


write(
    "features.json",
    {
        "cases": [
            case(2000, 3001, 13, windowMs=50, hopMs=20, filters=20, lowHz=20, highHz=800),
            case(4000, 2222, 26, windowMs=64, hopMs=7.3, filters=26, lowHz=0, highHz=2000),
            case(44100, 9000, 5, windowMs=25, hopMs=10, filters=40, lowHz=100, highHz=8000),
        ]
    },
)
