"""Writes models.json: what the training code feeds its networks, for the product to match."""

import sys
from pathlib import Path

import numpy as np
import torch

from cases import kept, test_signal, write

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "training"))

# So that the window is exact too.
torch.set_default_dtype(torch.float64)

import denoiser  # noqa: E402
import features  # noqa: E402

BEATS = np.array([[0.11, 0.2, 0.41, 0.48, 0.93], [0.93, 1.035, 1.22, 1.3, 1.77], [1.77, 1.86, 2.1, 2.17, 2.55]])


def swelling(length):
    """Its loudness varies, so that the local means matter."""
    return test_signal(length) * (1 + np.arange(length) % 4999 / 100)


def murmur_case(length):
    parts = [BEATS[:, part : part + 2] for part in range(4)]
    rows = features.murmur_input(features.beat_levels(swelling(length), parts), parts)
    return {"length": length, "beats": BEATS.tolist(), "expected": kept(rows.ravel(), 200)}


def denoiser_case(length):
    powers = denoiser.transform(torch.from_numpy(swelling(length))).abs().square()[: denoiser.BINS].numpy()
    return {"length": length, "expected": kept(features.denoiser_input(powers).ravel(), 200)}


write(
    "models.json",
    {
        "segmenter": [
            {"length": length, "expected": kept(features.segmenter_input(swelling(length)).ravel(), 200)}
            for length in (2401, 16000)
        ],
        "murmur": [murmur_case(5200)],
        "denoiser": [denoiser_case(12000)],
    },
)
