"""Clean heart sounds and the noise that is mixed with them, for the denoiser."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy import fft, signal

from recordings import Recording
from clips import EDGE, PHASES, any_of
from features import HIGH_PASS, RATE
from hearts import looped, real_heart, simulated_heart, slowed_heart
from interference import interference, through_device
from murmurs import gallop, murmur
from sound import gain, log_uniform, noise, rms

CLEANEST_SHARE = 0.2
DROWNING = 4


@dataclass
class Material:
    """`backgrounds` are stretches with no heart sound, from the same patients as `hearts`."""

    hearts: list[Recording]
    backgrounds: list[np.ndarray]


def cleanness(recording: Recording) -> float:
    """The labelled stretches' level over that of the quiet in their diastoles."""
    beats = np.concatenate(recording.runs)
    labelled = np.concatenate([recording.samples[int(RATE * start) : int(RATE * end)] for start, end in beats[:, ::4]])
    return rms(signal.sosfilt(HIGH_PASS, labelled)) / rms(signal.sosfilt(HIGH_PASS, recording.background))


def cleanest(recordings: list[Recording]) -> list[Recording]:
    long_enough = [each for each in recordings if each.runs and max(run[-1, 4] - run[0, 0] for run in each.runs) > 4]
    return sorted(long_enough, key=cleanness, reverse=True)[: int(CLEANEST_SHARE * len(long_enough))]


def drowned_stretches(recording: Recording) -> list[np.ndarray]:
    """Unlabelled stretches so loud that no heart sound is left in them."""
    if not recording.runs:
        return []
    sound = signal.sosfilt(HIGH_PASS, recording.samples)
    edges = (RATE * np.array([run[[0, -1], [0, 4]] for run in recording.runs])).astype(int)
    usual = rms(np.concatenate([sound[start:end] for start, end in edges]))
    gaps = np.array([0, *edges.ravel(), len(sound)]).reshape(-1, 2)
    pieces = [sound[at : at + 2 * RATE] for start, end in gaps for at in range(start, end - 2 * RATE, 2 * RATE)]
    return [piece for piece in pieces if rms(piece) > DROWNING * usual]


def quieter_between(random: Generator, samples: np.ndarray, beats: np.ndarray, has_murmur: bool) -> np.ndarray:
    """Even the cleanest recordings have a background, which is turned down between the sounds."""
    low = gain(random, -25, 0)
    edges = beats[:, [0, 0, 1, 1, 2, 2, 3, 3]] + np.array([-0.025, 0, 0, 0.02, -0.02, 0, 0, 0.04])
    systole = 1 if has_murmur else low
    levels = np.tile([low, 1, 1, systole, systole, 1, 1, low], len(beats))
    return samples * np.interp(np.arange(len(samples)) / RATE, np.maximum.accumulate(edges.ravel()), levels)


def clean_clip(random: Generator, material: Material, count: int) -> np.ndarray:
    """Unit RMS."""
    size = fft.next_fast_len(count + 2 * EDGE, real=True)
    source = any_of(random, material.hearts) if random.random() < 0.55 else None
    made = fft.next_fast_len(int(size / random.uniform(0.7, 1.25)), real=True) if source else size
    if source:
        heart, beats = (slowed_heart if random.random() < 0.5 else real_heart)(random, source, made)
        if random.random() < 0.75:
            heart = quieter_between(random, heart, beats, source.labels["murmur"] != "none")
    else:
        heart, beats = simulated_heart(random, made)
    peak = float(np.quantile(np.abs(heart[::2]), 0.993))
    if random.random() < 0.1:
        heart = heart + peak * gallop(random, beats, made)
    if random.random() < (0.35 if source else 0.7):
        for phase in PHASES[random.choice(4, p=[0.58, 0.3, 0.06, 0.06])]:
            heart = heart + peak * gain(random, -28, -4) * murmur(random, beats, made, phase).samples
    heart = signal.sosfilt(HIGH_PASS, through_device(random, heart, size, 1))[EDGE : EDGE + count]
    return heart / rms(heart)


def noise_clip(random: Generator, material: Material, count: int) -> np.ndarray:
    """Unit RMS."""
    kind = random.random()
    if kind < 0.56:
        slope = random.choice([0, 0, 0.5, 0.5, 1, 1, random.uniform(-0.2, 1.2)])
        return noise(random, count, log_uniform(random, 1, 12), 1e5, 2, slope)
    if kind < 0.9:
        pool = [any_of(random, material.hearts).background] if kind < 0.63 else material.backgrounds
        made = fft.next_fast_len(int(count * random.uniform(0.8, 1.25)), real=True)
        samples = through_device(random, looped(random, pool[random.integers(len(pool))], made), count, 0.3)
    else:
        samples = interference(random, count)
    return samples / rms(samples)


def mixture(random: Generator, material: Material, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The noisy clip and the clean one, which is silent at times."""
    clean, kind = clean_clip(random, material, count), random.random()
    snr_db = random.uniform(-10, 3) if kind < 0.78 else random.uniform(3, 25) if kind < 0.9 else random.uniform(35, 80)
    added = noise_clip(random, material, count) * 10 ** (-snr_db / 20)
    if random.random() < 0.8:
        added = signal.sosfiltfilt(HIGH_PASS, added)
    if kind < 0.09:
        clean = 0 * clean
    return (clean + added).astype(np.float32), clean.astype(np.float32)
