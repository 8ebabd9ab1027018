"""The network that gives each frame's odds of S1, systole, S2, diastole, and no heartbeat."""

from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

from recordings import Recording
from clips import any_of, heart_clip, heartless_clip
from features import BANDS, FRAME_RATE, RATE, segmenter_input
from fitting import Residual, export, fit
from sound import gain, rms

NO_HEART = 4
UNLABELLED = -1
CHANNELS = 56
DILATIONS = (1, 2, 4, 8, 16, 32, 1, 3, 9, 27, 2, 1)
BATCH_SECONDS = 120


def new_network() -> nn.Module:
    blocks = [Residual(CHANNELS, dilation) for dilation in DILATIONS]
    return nn.Sequential(nn.Conv1d(BANDS + 1, CHANNELS, 5, padding=2), nn.ReLU(), *blocks, nn.Conv1d(CHANNELS, 5, 1))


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


def example(random: Generator, recordings: list[Recording], count: int) -> tuple[np.ndarray, np.ndarray]:
    frames, kind = count * FRAME_RATE // RATE + 1, random.random()
    if kind < 0.12:
        samples, states = heartless_clip(random, recordings, count), np.full(frames, NO_HEART)
        if random.random() < 0.05:
            samples *= 0
    else:
        source = any_of(random, recordings) if kind > 0.35 else None
        murmur_share = 0.65 if source is None else 0.25 if source.has_no_murmur else 0
        clip = heart_clip(random, source, recordings, count, murmur_share)
        samples, states = clip.samples, states_of(clip.beats, frames)
    if count > 3 * RATE and random.random() < 0.1:
        spoil(random, samples, states, recordings)
    return segmenter_input(samples.astype(np.float32)), states


class Ensemble(nn.Module):
    def __init__(self, members: list[nn.Module]) -> None:
        super().__init__()
        self.members = nn.ModuleList(members)

    def forward(self, frames: Tensor) -> Tensor:
        return torch.stack([member(frames).log_softmax(1) for member in self.members]).mean(0).log_softmax(1)


def train_member(sets: list[list[Recording]], steps: int, seed: int) -> nn.Module:
    """A smaller set is repeated, up to the size of the largest."""
    random = np.random.default_rng(seed)
    torch.manual_seed(seed)
    network = new_network()
    labelled = [each for some in sets for each in some * (max(map(len, sets)) // len(some)) if each.runs]

    def next_loss() -> Tensor:
        seconds = random.choice([1.3, 2, 2.5, 4, 4, 6, 6, 8])
        batch = [example(random, labelled, int(seconds * RATE)) for _ in range(int(BATCH_SECONDS / max(seconds, 2)))]
        inputs, states = (torch.from_numpy(np.stack(column)) for column in zip(*batch))
        return nn.functional.cross_entropy(network(inputs.float()), states, ignore_index=UNLABELLED)

    fit(network, next_loss, steps, 5e-3, 0.05)
    return network


def train_segmenter(sets: list[list[Recording]], steps: int, seed: int, path: Path) -> None:
    """One member hears the first set alone: a network that hears all the sets loses more short clips."""
    members = [train_member(some, steps, seed) for some in (sets[:1], sets)]
    export(Ensemble(members).eval(), torch.zeros(1, BANDS + 1, 100), path, {2: "frames"})
