"""Simulated murmurs and extra sounds, for any beats. CirCor has hardly any in diastole."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from features import RATE
from sound import add_at, gain, log_uniform, noise, thump, wobble

TIMINGS = ("early", "mid", "late", "holo")
SHAPES = ("crescendo", "decrescendo", "diamond", "plateau")
SHAPES_OF = {
    "early": ("decrescendo", "decrescendo", "plateau", "diamond"),
    "mid": ("diamond", "diamond", "diamond", "plateau"),
    "late": ("crescendo", "crescendo", "plateau", "diamond"),
    "holo": ("plateau", "plateau", "plateau", "decrescendo", "diamond", "crescendo"),
}
EXTENTS = {
    "early": ((-0.1, 0.02), (0.4, 0.75)),
    "mid": ((0.02, 0.3), (0.65, 0.95)),
    "late": ((0.3, 0.72), (0.97, 1.08)),
    "holo": ((-0.12, 0.02), (0.98, 1.12)),
}


@dataclass
class Murmur:
    """`phase` is systolic, diastolic or continuous. Some patterns have no one timing or shape."""

    phase: str
    timing: str | None
    shape: str | None
    samples: np.ndarray


def contour(random: Generator, shape: str, timing: str) -> tuple[np.ndarray, np.ndarray]:
    """Positions in the gap, from 0 to 1, and the loudness at each."""
    start, end = (random.uniform(*limits) for limits in EXTENTS[timing])
    low = random.uniform(0.3, 0.55) if timing == "holo" else random.uniform(0.05, 0.3)
    levels = {
        "crescendo": (low, (1 + low) / 2, 1),
        "decrescendo": (1, (1 + low) / 2, low),
        "diamond": (low, 1, low),
        "plateau": tuple(random.uniform(0.8, 1, 3)),
    }[shape]
    at = np.array([0, 0.08, random.uniform(0.35, 0.6), 0.92, 1])
    return start + (end - start) * at, np.array([0, *levels, 0])


def along(count: int, starts: np.ndarray, ends: np.ndarray, at: np.ndarray, levels: np.ndarray) -> np.ndarray:
    times = np.maximum.accumulate((starts[:, None] + (ends - starts)[:, None] * at).ravel())
    return np.interp(np.arange(count) / RATE, times, np.tile(levels, len(starts)), 0, 0)


def turbulence(random: Generator, count: int, centre_hz: float) -> np.ndarray:
    width = random.uniform(1.25, 2.4)
    flow = noise(random, count, centre_hz / width, centre_hz * width, random.uniform(1.8, 5))
    rough = flow * wobble(random, count, 0.025, random.uniform(0, 0.4))
    return rough * wobble(random, count, 0.6, random.uniform(0, 0.2))


def murmur(random: Generator, beats: np.ndarray, count: int, phase: str) -> Murmur:
    """About unit RMS where it is loudest."""
    flow = turbulence(random, count, log_uniform(random, 55 if phase == "diastolic" else 75, 420))
    if phase == "continuous":
        low = random.uniform(0.12, 0.5)
        peak = np.median((beats[:, 2] - beats[:, 0]) / (beats[:, 4] - beats[:, 0])) * random.uniform(0.9, 1.2)
        at = np.array([0, peak / 2, peak, (1 + peak) / 2, 1])
        shoulder = random.uniform((1 + low) / 2, 0.85)
        swell = along(count, beats[:, 0], beats[:, 4], at, np.array([low, shoulder, 1, 0.9 * shoulder, low]))
        return Murmur(phase, None, None, swell * flow)
    starts, ends = beats[:, 1:3].T if phase == "systolic" else beats[:, 3:5].T
    if phase == "diastolic" and random.random() < 0.3:
        # Mitral stenosis: a rumble after an opening snap, that swells again before S1 unless the atria fibrillate.
        at = np.array([random.uniform(0, 0.15), 0.25, 0.65, 0.93, 1.03])
        levels = np.array([0, random.uniform(0.3, 1), random.uniform(0.2, 0.8), random.uniform(0.6, 1), 0])
        if random.random() < 0.5:
            at, levels = at * random.uniform(0.4, 0.8), np.array([0, 1, *random.uniform(0.3, 1, 2), 0])
        samples = along(count, starts, ends, at, levels) * turbulence(random, count, log_uniform(random, 55, 220))
        snap = gain(random, -6, 12) * thump(random, log_uniform(random, 80, 220), 0.03) * (random.random() < 0.6)
        for start in starts + random.uniform(0.01, 0.09):
            add_at(samples, start, snap)
        return Murmur(phase, None, None, samples)
    if phase == "systolic" and random.random() < 0.3:
        # Prolapse: a click, and a murmur after it that may be brief.
        click, is_brief = random.uniform(0.2, 0.55), random.random() < 0.5
        end = click + random.uniform(0.25, 0.4) if is_brief else 1.03
        at = np.array([click, click + 0.04, end - 0.06, end])
        samples = along(count, starts, ends, at, np.array([0, 1, 0.3 if is_brief else 1, 0])) * flow
        sound = gain(random, 3, 14) * thump(random, log_uniform(random, 80, 280), random.uniform(0.02, 0.05))
        for start in starts + click * (ends - starts):
            add_at(samples, start, sound)
        return Murmur(phase, "mid" if is_brief else "late", None, samples)
    timing = str(random.choice(TIMINGS))
    shape = str(random.choice(SHAPES_OF[timing]))
    return Murmur(phase, timing, shape, along(count, starts, ends, *contour(random, shape, timing)) * flow)


def click(random: Generator, beats: np.ndarray, count: int) -> np.ndarray:
    """An ejection or mid-systolic click, or an opening snap, with no murmur. Peaks are below 1."""
    samples = np.zeros(count)
    in_systole = beats[:, 1] + random.uniform(0.05, 0.7) * (beats[:, 2] - beats[:, 1])
    onsets = in_systole if random.random() < 0.7 else beats[:, 3] + random.uniform(0, 0.05)
    sound = gain(random, -16, 0) * thump(random, log_uniform(random, 80, 320), random.uniform(0.012, 0.04))
    for onset in onsets:
        add_at(samples, onset, sound)
    return samples


def gallop(random: Generator, beats: np.ndarray, count: int, hertz: tuple[float, float] = (28, 115)) -> np.ndarray:
    """S3, S4 or both, where diastole has room. Peaks are below 1."""
    samples = np.zeros(count)
    has_s3, has_s4 = [(True, False), (False, True), (True, True)][random.choice(3, p=[0.48, 0.44, 0.08])]
    for wanted, onsets in (
        (has_s3, np.maximum(beats[:, 2] + random.uniform(0.11, 0.21), beats[:, 3] + 0.02)),
        (has_s4, beats[:, 4] - random.uniform(0.065, 0.15)),
    ):
        sound = gain(random, -22, -2) * thump(random, log_uniform(random, *hertz), random.uniform(0.035, 0.07))
        for onset in onsets[wanted & (beats[:, 4] - beats[:, 3] > 0.22)]:
            add_at(samples, onset, sound)
    return samples
