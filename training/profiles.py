"""Labelled typical beats for the murmur network: real ones, and ones with a simulated murmur mixed in."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy import fft

from recordings import FOLDS, Recording
from clips import any_of, heart_clip
from features import MEDIAN, PART_BINS, PROFILE_BINS, RATE, beat_levels, murmur_input
from hearts import MARGIN
from interference import interference, through_automatic_gain, through_device
from murmurs import SHAPES, TIMINGS
from sound import gain

UNKNOWN = -1
NO_FOLD = -1
PHASES = ("systolic", "diastolic", "continuous")
PART_OF_BIN = np.repeat(np.arange(4), PART_BINS)
# A simulated sound reaches 15% of its top a little after it starts.
TO_MEASURED_EDGES = (MARGIN + 0.003) * np.array([1, -1, 1, -1, 1])
# A mixed-in murmur counts as heard if it lifts three bins by the second figure, and as absent under the first.
FAINT_DB, CLEAR_DB = 1.5, 5
# Textbooks name these by where they are loudest, even if they fill the gap.
TEXTBOOK_TIMINGS = {
    ("systolic", "holo", "diamond"): "mid",
    ("diastolic", "holo", "diamond"): "mid",
    ("diastolic", "holo", "decrescendo"): "early",
}


@dataclass
class Profile:
    """`phases` go by PHASES. `kinds` are systolic and diastolic timing, then shape."""

    input: np.ndarray
    phases: np.ndarray
    kinds: np.ndarray
    bins: np.ndarray
    fold: int


def parts_of(beats: np.ndarray) -> list[np.ndarray]:
    return [beats[:, part : part + 2] for part in range(4)]


def jittered(random: Generator, beats: np.ndarray) -> np.ndarray:
    """As the product might have measured them."""
    bias = random.normal(0, 0.007, 4)[[0, 1, 2, 3, 0]]
    moved = beats + bias + random.normal(0, random.uniform(0, 0.01), beats.shape)
    return moved[:, :1] + np.cumsum(np.pad(np.maximum(np.diff(moved), 0.015), ((0, 0), (1, 0))), axis=1)


def real_profile(recording: Recording, samples: np.ndarray, beats: np.ndarray) -> Profile:
    labels = recording.labels
    phases = np.array([labels["murmur"] in (phase, "both") for phase in PHASES[:2]] + [False], float)
    kinds = np.full(4, UNKNOWN)
    if labels["timing"]:
        kinds[0] = TIMINGS.index(labels["timing"].removesuffix("systolic").rstrip("-"))
    if labels["shape"] in SHAPES and phases[0]:
        kinds[2] = SHAPES.index(labels["shape"])
    bins = np.select([(PART_OF_BIN == 1) & (phases[0] == 0), (PART_OF_BIN == 3) & (phases[1] == 0)], [0, 0], UNKNOWN)
    parts = parts_of(beats)
    return Profile(murmur_input(beat_levels(samples, parts), parts), phases, kinds, bins, recording.fold)


def varied_profile(random: Generator, recording: Recording, beats: np.ndarray) -> Profile:
    """From some of its beats, at times through another device."""
    if random.random() < 0.6:
        count = int(np.clip(len(beats) * random.uniform(0.1, 0.9), 3, None))
        beats = beats[random.integers(max(1, len(beats) - count + 1)) :][:count]
    first = max(0, int((beats[0, 0] - 0.2) * RATE))
    samples = recording.samples[first : int((beats[-1, 4] + 0.2) * RATE)]
    size = fft.next_fast_len(len(samples), real=True)
    samples = np.pad(samples, (0, size - len(samples)))
    if random.random() < 0.15:
        samples = samples + np.quantile(np.abs(samples), 0.99) * gain(random, -50, -28) * interference(random, size)
    if random.random() < 0.5:
        samples = through_device(random, samples, size, random.choice([0.3, 1]))
    if random.random() < 0.1:
        samples = through_automatic_gain(random, samples)
    return real_profile(recording, samples.astype(np.float32), jittered(random, beats) - first / RATE)


def lift_db(levels: np.ndarray, without: np.ndarray) -> np.ndarray:
    """What the murmur adds to each bin, in the three neighbouring bands where it adds most."""
    # Far under the heart sounds nothing is heard, however clean the recording.
    floor = levels[MEDIAN].max() - 11
    lift = np.logaddexp(levels[MEDIAN], floor) - np.logaddexp(without[MEDIAN], floor)
    return (lift[2:] + lift[1:-1] + lift[:-2]).max(axis=0) / 3 * 10 / np.log(10)


def made_profile(random: Generator, normals: list[Recording]) -> Profile | None:
    """None if the clip has no whole beat."""
    source = any_of(random, normals) if random.random() < 0.5 else None
    fold = source.fold if source else random.integers(FOLDS)
    lenders = [each for each in normals if each.fold == fold]
    seconds = random.choice([1.6, 2.5, 3, 5, 8, 12])
    clip = heart_clip(random, source, lenders, int(seconds * RATE), 0.62)
    beats = clip.beats[(clip.beats[:, 0] > 0) & (clip.beats[:, 4] < seconds)]
    if len(beats) == 0:
        return None
    parts = parts_of(jittered(random, beats if source else beats + TO_MEASURED_EDGES))
    levels = beat_levels(clip.samples.astype(np.float32), parts)
    phases, kinds, bins = np.zeros(3), np.full(4, UNKNOWN), np.zeros(PROFILE_BINS)
    lift = lift_db(levels, beat_levels(clip.without_murmurs.astype(np.float32), parts)) if clip.murmurs else None
    for murmur in clip.murmurs:
        index = PHASES.index(murmur.phase)
        gaps = [PART_OF_BIN == part for part in ((1, 3) if murmur.phase == "continuous" else (1 + 2 * index,))]
        heard = min(np.sort(lift[gap])[-3 if len(gaps) == 1 else -6] for gap in gaps)
        phases[index] = 1 if heard > CLEAR_DB else 0 if heard < FAINT_DB else UNKNOWN
        if murmur.phase == "continuous":
            phases[:2] = UNKNOWN
        for gap in gaps:
            bins[gap] = lift[gap] > max(CLEAR_DB / 2, lift[gap].max() - 14)
        if phases[index] == 1 and murmur.timing:
            pattern = (murmur.phase, murmur.timing, murmur.shape or "")
            kinds[index] = TIMINGS.index(TEXTBOOK_TIMINGS.get(pattern, murmur.timing))
        if phases[index] == 1 and murmur.shape:
            kinds[2 + index] = SHAPES.index(murmur.shape)
    if source:
        # In real systoles, CirCor's own labels say where one timing or shape ends and the next begins.
        kinds[[0, 2]] = UNKNOWN
    return Profile(murmur_input(levels, parts), phases, kinds, bins, fold if source else NO_FOLD)
