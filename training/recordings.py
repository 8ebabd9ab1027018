"""Reads a folder of recordings, each with its states in a .tsv, and their labels.csv."""

import csv
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from features import RATE

FOLDS = 5
GRAIN = 128


def read_sound(path: Path) -> np.ndarray:
    command = ["sox", "-V1", "-R", str(path), "-t", "f32", "-c", "1", "-r", str(RATE), "-"]
    return np.frombuffer(subprocess.run(command, capture_output=True, check=True).stdout, np.float32)


def runs_of_beats(spans: np.ndarray) -> list[np.ndarray]:
    """Unbroken runs of whole beats. A row is the start of S1, systole, S2, diastole and the next S1."""
    runs: list[list[np.ndarray]] = []
    follows = -1
    for i in range(len(spans) - 3):
        beat = np.append(spans[i : i + 4, 0], spans[i + 3, 1])
        if list(spans[i : i + 4, 2]) != [1, 2, 3, 4] or np.diff(beat).min() < 0.02 or np.diff(beat).max() > 1.6:
            continue
        if i != follows:
            runs.append([])
        runs[-1].append(beat)
        follows = i + 4
    return [np.array(run) for run in runs if len(run) >= 2]


@dataclass
class Recording:
    path: Path
    labels: dict[str, str]
    fold: int
    samples: np.ndarray
    runs: list[np.ndarray]

    @property
    def has_no_murmur(self) -> bool:
        """The 2016 challenge gives a diagnosis, and does not say what was heard."""
        return self.labels.get("murmur") == "none" or self.labels.get("condition") == "Normal"

    @cached_property
    def background(self) -> np.ndarray:
        """Four seconds with no heart sound, woven from the middles of its diastoles."""
        random = np.random.default_rng(len(self.samples))
        beats = np.concatenate(self.runs)
        window = np.sin(np.pi * (np.arange(GRAIN) + 0.5) / GRAIN)
        woven = np.zeros(4 * RATE + 2 * GRAIN, np.float32)
        for at in range(0, len(woven) - GRAIN + 1, GRAIN // 2):
            start, end = beats[random.integers(len(beats)), 3:]
            first = int(RATE * (start + (end - start) * random.uniform(0.4, 0.65))) - GRAIN // 2
            first = min(first, len(self.samples) - GRAIN)
            woven[at : at + GRAIN] += window * self.samples[first : first + GRAIN]
        return woven[GRAIN:-GRAIN]


def labels_by_fold(folder: Path) -> list[tuple[dict[str, str], int]]:
    """A patient's recordings share a fold, and each fold has as many patients with a murmur."""
    with open(folder / "labels.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    patients = sorted({(row.get("patientMurmur", ""), row["patient"]) for row in rows})
    folds = {patient: i % FOLDS for i, (_, patient) in enumerate(patients)}
    return [(row, folds[row["patient"]]) for row in rows]


def read_folder(folder: Path) -> list[Recording]:
    recordings = []
    for row, fold in labels_by_fold(folder):
        path = folder / row["file"]
        samples = read_sound(path)
        spans = np.loadtxt(path.with_suffix(".tsv"), ndmin=2)
        runs = runs_of_beats(spans[spans[:, 1] <= len(samples) / RATE])
        recordings.append(Recording(path, row, fold, samples - samples.mean(), runs))
    return recordings
