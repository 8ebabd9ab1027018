"""Heartbeats with known times: stretches of real recordings, at their own pace or another, and simulated ones.

A row of `beats` is the start of S1, systole, S2, diastole and the next S1, in seconds.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from recordings import Recording
from features import RATE
from sound import add_at, gain, log_uniform, thump

FADE = np.sin(np.pi / 2 * (np.arange(50) + 0.5) / 50)
# CirCor's labels reach a little beyond each sound, so simulated labels do too.
MARGIN = 0.008
SHORTEST_GAP = 0.06
# The most from S1 to S2. At a resting rate the shorter gap is systole, and the network must go on trusting that.
HURRIED_SYSTOLE = 0.26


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


def spliced_heart(
    random: Generator,
    recording: Recording,
    count: int,
    run: np.ndarray,
    cuts: np.ndarray,
    pause: Callable[[int], float],
) -> tuple[np.ndarray, np.ndarray]:
    """The run's beats, over and over, with the recording's own background in the pause after each.

    A row of `cuts` is the seconds that are taken out of the middle of a beat's systole, and of its diastole.
    """
    middles = np.stack([run[:, 1:3].mean(axis=1), 0.45 * run[:, 3] + 0.55 * run[:, 4]], axis=1)
    stops, resumes = ((RATE * (middles + side * cuts / 2)).astype(int) for side in (-1, 1))
    samples, covered, beats = np.zeros(count), np.zeros(count), []
    time, index = -random.uniform(0.5, 2.5), random.integers(len(run))
    while time < count / RATE + 1:
        index = index + 1 if index + 1 < len(run) else 1
        in_systole = [stops[index, 0], resumes[index, 0]] if cuts[index, 0] else []
        shifts = []
        for first, last in np.array([resumes[index - 1, 1], *in_systole, stops[index, 1]]).reshape(-1, 2):
            piece = recording.samples[first : last + len(FADE)]
            window = np.concatenate([FADE, np.ones(len(piece) - 2 * len(FADE)), FADE[::-1]])
            add_at(samples, time, piece * window)
            add_at(covered, time, window**2)
            shifts.append(time - first / RATE)
            time += (last - first) / RATE
        beats.append(run[index] + np.repeat([shifts[0], shifts[-1]], [2, 3]))
        time += pause(len(beats))
    rows = np.array(beats)
    rows[:-1, 4] = rows[1:, 0]
    return samples + looped(random, recording.background, count) * np.sqrt(np.clip(1 - covered, 0, 1)), rows[:-1]


def slowed_heart(random: Generator, recording: Recording, count: int) -> tuple[np.ndarray, np.ndarray]:
    run = longest_first(random, recording)
    usual, scatter = 1.25 * random.random() ** 2.5, random.choice([0.01, 0.03, 0.03, 0.18])
    # In bigeminy every second pause is long, and in a block every third or fourth.
    every, longer = random.choice([2, 2, 3, 4]), random.uniform(0.15, 0.8) * (random.random() < 0.2)

    def pause(beat: int) -> float:
        return max(0, usual + scatter * random.normal()) + min(longer, max(0, 1.3 - usual)) * (beat % every == 0)

    return spliced_heart(random, recording, count, run, np.zeros((len(run), 2)), pause)


def hurried_heart(random: Generator, recording: Recording, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Its diastole is about as short as its systole, so S1 and S2 must be told apart by how they sound."""
    run = longest_first(random, recording)
    gaps = np.diff(run)[:, [1, 3]]
    s1, systole, s2, diastole = np.median(np.diff(run), axis=0)
    from_systole = max(systole * random.uniform(0, 0.4) * (random.random() < 0.5), s1 + systole - HURRIED_SYSTOLE)
    from_diastole = s2 + diastole - (s1 + systole - from_systole) * np.exp(random.normal(0, 0.1))
    # A fast heart is steadier, so long diastoles lose the most.
    cuts = np.array([from_systole, from_diastole]) + (gaps - diastole) * [0, random.random()]
    cuts = np.clip(cuts, 0, np.maximum(gaps - SHORTEST_GAP, 0))
    return spliced_heart(random, recording, count, run, cuts, lambda _: 0)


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
