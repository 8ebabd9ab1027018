"""Writes src/dsp/wavelets/filters.json: each wavelet's low-pass taps, as PyWavelets tabulates them.

Run with a Python that has PyWavelets: python3 scripts/wavelet-filters.py
"""

import json
from pathlib import Path

import pywt

NAMES = [
    "haar",
    *(f"db{order}" for order in range(1, 21)),
    *(f"sym{order}" for order in range(2, 21)),
    *(f"coif{order}" for order in range(1, 6)),
    *pywt.wavelist("bior"),
    *pywt.wavelist("rbio"),
]


def taps(name: str) -> list[list[float]]:
    """An orthogonal wavelet's synthesis filter is its analysis filter reversed, so it is left out."""
    wavelet = pywt.Wavelet(name)
    return [wavelet.dec_lo] if wavelet.orthogonal else [wavelet.dec_lo, wavelet.rec_lo]


rows = ",\n".join(f"  {json.dumps(name)}: {json.dumps(taps(name))}" for name in NAMES)
(Path(__file__).parent.parent / "src/dsp/wavelets/filters.json").write_text(f"{{\n{rows}\n}}\n")
