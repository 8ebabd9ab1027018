"""Trains the network that gives each frame's odds of S1, systole, S2, diastole, and no heartbeat."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

from recordings import FOLDS, Recording
from clips import LOUD_MURMUR_DB, Clip, any_of, heart_clip, heartless_clip, played_clip
from features import BANDS, FRAME_RATE, RATE, segmenter_input
from fitting import export, fit, store_at_half_precision
from segmenter_network import STATES, SegmenterNetwork
from sound import gain, rms

NO_HEART = 4
UNLABELLED = -1
BATCH_SECONDS = 120
# By a clip's length in seconds: how many are made, and the share of the batches that have that length.
CLIPS = {1.3: (12000, 0.1), 2: (12000, 0.1), 2.5: (12000, 0.1), 4: (15000, 0.2)}
CLIPS |= {6: (14000, 0.1), 8: (14000, 0.2), 12: (14000, 0.2)}


@dataclass
class Examples:
    """Clips of one length, each with the fold of the patients who are heard in it."""

    inputs: np.ndarray
    states: np.ndarray
    folds: np.ndarray


Pool = dict[float, Examples]


def states_of(beats: np.ndarray, frames: int) -> np.ndarray:
    states = np.full(frames, UNLABELLED)
    for edges in np.clip(np.ceil(beats * FRAME_RATE), 0, frames).astype(int):
        for state in range(4):
            states[edges[state] : edges[state + 1]] = state
    return states


def spoil(random: Generator, samples: np.ndarray, states: np.ndarray, recordings: list[Recording]) -> None:
    """A dropout, a lifted chest piece or a loud noise takes the place of a stretch."""
    hop = RATE // FRAME_RATE
    length = int(random.uniform(1, 0.6 * len(states) / FRAME_RATE) * FRAME_RATE)
    first = int(np.clip(random.integers(-length // 2, len(states) - length // 2), 0, len(states) - length - 1))
    level = rms(samples) * gain(random, -30, 25) * (random.random() < 0.75)
    samples[first * hop : (first + length) * hop] = level * heartless_clip(random, recordings, length * hop)
    # Where in a quiet gap the heart stopped being heard cannot be known.
    states[max(0, first - 10) : first + length + 10] = UNLABELLED
    states[first + 10 : first + length - 10] = NO_HEART


def usual_clip(random: Generator, recordings: list[Recording], count: int) -> Clip:
    source = any_of(random, recordings) if random.random() < 0.74 else None
    murmur_share = 0.65 if source is None else 0.22 if source.has_no_murmur else 0
    return heart_clip(random, source, recordings, count, murmur_share)


def textbook_clip(random: Generator, recordings: list[Recording], count: int) -> Clip:
    """Students meet murmurs that drown the sounds, loud gallops and loudspeakers far more often than a clinic does."""
    kind = random.random()
    if kind > 0.45:
        return played_clip(random, count, is_manikin=kind < 0.7)
    source = any_of(random, [each for each in recordings if each.has_no_murmur]) if kind < 0.18 else None
    return heart_clip(random, source, recordings, count, 1, LOUD_MURMUR_DB)


def example(random: Generator, recordings: list[Recording], count: int) -> tuple[np.ndarray, np.ndarray]:
    frames, kind = count * FRAME_RATE // RATE + 1, random.random()
    if kind < 0.1:
        samples, states = heartless_clip(random, recordings, count), np.full(frames, NO_HEART)
        if random.random() < 0.05:
            samples *= 0
    else:
        clip = (textbook_clip if kind < 0.33 else usual_clip)(random, recordings, count)
        samples, states = clip.samples, states_of(clip.beats, frames)
    if count > 3 * RATE and random.random() < 0.08:
        spoil(random, samples, states, recordings)
    return segmenter_input(samples.astype(np.float32)), states


class Ensemble(nn.Module):
    def __init__(self, members: list[nn.Module]) -> None:
        super().__init__()
        self.members = nn.ModuleList(members)

    def forward(self, frames: Tensor) -> Tensor:
        return torch.stack([member(frames).log_softmax(1) for member in self.members]).mean(0).log_softmax(1)


def labelled_by_fold(sets: list[list[Recording]]) -> list[list[Recording]]:
    """A smaller set is repeated, up to the size of the largest."""
    labelled = [each for some in sets for each in some * (max(map(len, sets)) // len(some)) if each.runs]
    return [[each for each in labelled if each.fold == fold] for fold in range(FOLDS)]


def examples_of(by_fold: list[list[Recording]], seconds: float, seed: int) -> Examples:
    random = np.random.default_rng([seed, int(seconds * RATE)])
    folds = random.integers(FOLDS, size=CLIPS[seconds][0])
    inputs, states = zip(*(example(random, by_fold[fold], int(seconds * RATE)) for fold in folds))
    return Examples(np.array(inputs, np.float16), np.array(states, np.int8), folds)


def train_member(pool: Pool, held_out: int, steps: int, seed: int) -> nn.Module:
    random = np.random.default_rng(seed)
    torch.manual_seed(seed)
    network = SegmenterNetwork()

    def next_loss() -> Tensor:
        seconds = random.choice(list(CLIPS), p=[share for _, share in CLIPS.values()])
        some = pool[seconds]
        chosen = random.choice(np.flatnonzero(some.folds != held_out), round(BATCH_SECONDS / max(seconds, 2)))
        inputs, states = torch.from_numpy(some.inputs[chosen]).float(), torch.from_numpy(some.states[chosen]).long()
        return nn.functional.cross_entropy(network(inputs), states, ignore_index=UNLABELLED)

    # Muon is for hidden layers, so the output layer, with its row for each state, is left to AdamW.
    kernels = [weights for weights in network.parameters() if weights.ndim == 3 and len(weights) > STATES]
    fit(network, next_loss, steps, 5e-3, 0.05, kernels)
    return network


def save(members: list[nn.Module], path: Path) -> None:
    export(Ensemble(members).eval(), torch.zeros(1, BANDS + 1, 100), path, {2: "frames"})
    store_at_half_precision(path)


def train_segmenter(sets: list[list[Recording]], steps: int, seed: int) -> list[nn.Module]:
    """A member for each fold, which never hears that fold."""
    by_fold = labelled_by_fold(sets)
    # Making a clip takes nearly as long as learning from it, so the members share them.
    pool = {seconds: examples_of(by_fold, seconds, seed) for seconds in CLIPS}
    return [train_member(pool, fold, steps, seed + fold) for fold in range(FOLDS)]
