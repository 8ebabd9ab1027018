"""Heartbeats with known times: stretches of real recordings, at their own pace or slowed, and simulated ones.

A row of `beats` is the start of S1, systole, S2, diastole and the next S1, in seconds.
"""

import numpy as np
from numpy.random import Generator

from recordings import Recording
from features import RATE
from sound import add_at, gain, log_uniform, thump

FADE = np.sin(np.pi / 2 * (np.arange(50) + 0.5) / 50)
# CirCor's labels reach a little beyond each sound, so simulated labels do too.
MARGIN = 0.008


def looped(random: Generator, samples: np.ndarray, count: int) -> np.ndarray:
    there_and_back = np.concatenate([samples, samples[::-1]])
    return there_and_back.take(np.arange(count) + random.integers(len(there_and_back)), mode="wrap")


def longest_first(random: Generator, recording: Recording) -> np.ndarray:
    lengths = np.array([len(run) for run in recording.runs])
    return recording.runs[random.choice(len(lengths), p=lengths / lengths.sum())]


def real_heart(random: Generator, recording: Recording, count: int) -> tuple[np.ndarray, np.ndarray]:
    run = longest_first(random, recording)
    ends = sorted([run[0, 0], run[-1, 4] - count / RATE])
    first = int(np.clip(RATE * random.uniform(ends[0] - 0.2, ends[1] + 0.2), 0, max(0, len(recording.samples) - count)))
    samples = recording.samples[first : first + count]
    return np.pad(samples, (0, count - len(samples))), np.concatenate(recording.runs) - first / RATE


def slowed_heart(random: Generator, recording: Recording, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Real beats, parted in the middle of diastole, with the recording's own background between them."""
    run = longest_first(random, recording)
    middles = (RATE * (0.45 * run[:, 3] + 0.55 * run[:, 4])).astype(int)
    pause, scatter = 1.25 * random.random() ** 2.5, random.choice([0.01, 0.03, 0.03, 0.18])
    # In bigeminy every second pause is long, and in a block every third or fourth.
    every, long_pause = random.choice([2, 2, 3, 4]), random.uniform(0.15, 0.8) * (random.random() < 0.2)
    samples, covered, beats = np.zeros(count), np.zeros(count), []
    time, index = -random.uniform(0.5, 2.5), random.integers(len(run))
    while time < count / RATE + 1:
        index = index + 1 if index + 1 < len(run) else 1
        piece = recording.samples[middles[index - 1] : middles[index] + len(FADE)]
        window = np.concatenate([FADE, np.ones(len(piece) - 2 * len(FADE)), FADE[::-1]])
        add_at(samples, time, piece * window)
        add_at(covered, time, window**2)
        beats.append(run[index] - middles[index - 1] / RATE + time)
        time += (len(piece) - len(FADE)) / RATE + max(0, pause + scatter * random.normal())
        time += min(long_pause, max(0, 1.3 - pause)) * (len(beats) % every == 0)
    rows = np.array(beats)
    rows[:-1, 4] = rows[1:, 0]
    return samples + looped(random, recording.background, count) * np.sqrt(np.clip(1 - covered, 0, 1)), rows[:-1]


def simulated_rhythm(random: Generator, seconds: float, short_share: float) -> tuple[np.ndarray, float]:
    """The onsets of S1, and the time from each to the onset of S2."""
    period = 60 / (log_uniform(random, 29, 225) if random.random() < 0.5 else random.uniform(55, 110))
    shortness = random.uniform(0.17, 0.3) if random.random() < short_share else random.uniform(0.28, 0.42)
    systole = min(shortness * np.sqrt(period), random.uniform(0.46, 0.52) * period, 0.48)
    scatter = random.choice([0, 0.02, 0.02, 0.05, random.uniform(0.08, 0.26)])
    periods = period * (1 + scatter * random.standard_normal(int(1.5 * seconds / period) + 6))
    unevenness = random.random()
    if unevenness < 0.12:
        periods *= random.choice([1, 0.7, 1.4, 2], len(periods), p=[0.7, 0.12, 0.12, 0.06])
    elif unevenness < 0.24:
        early, late = random.uniform(0.55, 0.85), random.uniform(1.15, 1.5)
        pattern = ([early, late], [early, late], [1, early, late], [1, 1, 2])[random.integers(4)]
        periods *= np.resize(np.roll(pattern, random.integers(3)), len(periods))
    periods = np.clip(periods, min(0.92 * period, 1.8 * systole), 2.3)
    # Published clips often start just before a sound.
    just_before = [random.uniform(0.1, 0.15), random.uniform(0.1, 0.15) - systole]
    first = random.choice([*just_before, *random.uniform(0, period, 3)])
    onsets = np.cumsum(periods)
    return onsets - onsets[1] + first, systole


def simulated_heart(
    random: Generator, count: int, short_share: float = 0.25, pitch: float = 1
) -> tuple[np.ndarray, np.ndarray]:
    """`short_share` of these hearts have a systole that is short for their rate. `pitch` multiplies the usual one."""
    onsets, systole = simulated_rhythm(random, count / RATE, short_share)
    s1_hz, s1_seconds = pitch * log_uniform(random, 35, 140), min(random.uniform(0.045, 0.14), 0.55 * systole)
    s2_hz, s2_seconds = s1_hz * random.uniform(0.85, 1.8), min(random.uniform(0.035, 0.1), 0.38 * systole)
    s2_gain = gain(random, -24, 14) if random.random() < 0.5 else gain(random, -5, 5)
    split = min(random.uniform(0.015, 0.07), 0.22 * systole) * (random.random() < 0.25)
    voices = [
        (thump(random, s1_hz, s1_seconds), s2_gain * thump(random, s2_hz, s2_seconds))
        for _ in range(random.choice([1, 3]))
    ]
    samples, beats, unsteadiness = np.zeros(count), [], random.uniform(0, 3)
    for onset, following in zip(onsets, onsets[1:]):
        s1, s2 = voices[random.integers(len(voices))]
        closing = onset + systole + unsteadiness * random.normal(0, 0.002)
        add_at(samples, onset, gain(random, -unsteadiness, unsteadiness) * s1)
        add_at(samples, closing, gain(random, -unsteadiness, unsteadiness) * s2)
        if split:
            add_at(samples, closing + split, 0.6 * s2)
        edges = [onset, onset + s1_seconds, closing, closing + s2_seconds + split, following]
        beats.append(np.array(edges) + MARGIN * np.array([-1, 1, -1, 1, -1]))
    return samples, np.array(beats)
