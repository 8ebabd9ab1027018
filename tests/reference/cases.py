"""The input that every reference case shares, and the form in which results are stored."""

import json
from pathlib import Path

import numpy as np


def test_signal(length):
    """Whole-number arithmetic only, so that compare.ts makes the very same samples."""
    i = np.arange(length)
    return ((i * i * 31 + i * 7919 + 13) % 1009) / 504.5 - 0.75


def kept(values, most=40):
    """Evenly spread samples, both ends among them, keep the file small."""
    at = np.unique(np.linspace(0, len(values) - 1, most).round().astype(int))
    return {"length": len(values), "at": at.tolist(), "values": [float(f"{v:.13g}") for v in values[at]]}


def write(name, groups):
    """One case a line, so that a change diffs well."""
    lines = (
        f'"{group}":[\n' + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "]"
        for group, cases in groups.items()
    )
    (Path(__file__).parent / name).write_text("{" + ",\n".join(lines) + "}\n")
