"""Trains the models in models/ from labelled folders. models/README.md describes the data and the method."""

import argparse
import json
import subprocess
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import torch

from denoiser import train_denoiser
from features import RATE
from mixtures import Material, cleanest, drowned_stretches
from murmur import train_murmur
from product import ROOT, build_product
from profiles import Profile, made_profile, real_profile, varied_profile
from recordings import Recording, read_folder
from segmenter import save, train_segmenter

MODELS = ("segmenter", "murmur", "denoiser")
# More gave no better F1.
SEGMENTER_STEPS = 5500
# With more, it learns the few patients who have a murmur by heart.
MURMUR_STEPS = 700
DENOISER_STEPS = 12000
VARIED_COPIES = 12
MADE_PROFILES = 18000

Interval = dict[str, Any]


def whole_beats(sounds: list[Interval]) -> np.ndarray:
    rows = [
        [s1["start"], s1["end"], s2["start"], s2["end"], following["start"]]
        for s1, s2, following in zip(sounds, sounds[1:], sounds[2:])
        if [s1["label"], s2["label"], following["label"]] == ["S1", "S2", "S1"]
    ]
    beats = np.array(rows).reshape(-1, 5)
    periods = beats[:, 4] - beats[:, 0]
    is_whole = (np.diff(beats) > 0).all(axis=1)
    return beats[is_whole & (periods <= 1.7 * np.median(periods))] if len(beats) else beats


def with_measured_runs(recording: Recording, beats: np.ndarray) -> Recording:
    """Its runs get the product's edges. Only beats whose S1 agrees with the labels are kept."""
    labelled = np.concatenate([run[:, :2].mean(axis=1) for run in recording.runs])
    kept = beats[np.abs(beats[:, :2].mean(axis=1)[:, None] - labelled).min(axis=1) < 0.06]
    runs = np.split(kept, 1 + np.flatnonzero(kept[1:, 0] != kept[:-1, 4]))
    return replace(recording, runs=[run for run in runs if len(run) >= 2])


def probed(recordings: list[Recording], probe: str) -> list[list[Interval]]:
    """An output of heart-screen, for each recording."""
    build_product()
    paths = [str(each.path.resolve()) for each in recordings]
    command = ["node", "dist/cli/lubdub.js", "run", "heart-screen", "--json", "--probe", probe, *paths]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout.splitlines()
    return [json.loads(line)["probes"][probe] or [] for line in lines]


def denoiser_material(recordings: list[Recording]) -> Material:
    """Background is what CirCor leaves unlabelled, if it is very loud or the segmenter finds it unusable."""
    backgrounds = [piece for recording in recordings for piece in drowned_stretches(recording)]
    for recording, stretches in zip(recordings, probed(recordings, "segment.unusable"), strict=True):
        for start, end in ((each["start"], each["end"]) for each in stretches):
            if end - start >= 1 and all(run[-1, 4] <= start or run[0, 0] >= end for run in recording.runs):
                backgrounds.append(recording.samples[int(start * RATE) : int(end * RATE)])
    print(f"{len(backgrounds)} stretches of background, {sum(map(len, backgrounds)) // RATE} s", flush=True)
    return Material(cleanest(recordings), backgrounds)


def murmur_examples(recordings: list[Recording], seed: int) -> tuple[list[Profile], list[Profile]]:
    """Real ones, as the product hears them and varied, and ones with simulated murmurs."""
    random = np.random.default_rng(seed)
    labelled = [each for each in recordings if each.labels["murmur"]]
    pairs = zip(labelled, map(whole_beats, probed(labelled, "edges.sounds")), strict=True)
    readable = [(each, beats) for each, beats in pairs if len(beats)]
    varied = [varied_profile(random, *pair) for pair in readable for _ in range(VARIED_COPIES)]
    measured = [with_measured_runs(each, beats) for each, beats in readable if each.runs and each.has_no_murmur]
    normals = [each for each in measured if each.runs]
    made = [each for each in (made_profile(random, normals) for _ in range(MADE_PROFILES)) if each]
    return [real_profile(each, each.samples, beats) for each, beats in readable] + varied, made


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="CirCor's recordings, each with its .tsv, and labels.csv")
    parser.add_argument("more", type=Path, nargs="*", help="other such folders, for the segmenter alone")
    parser.add_argument("--only", choices=MODELS, action="append")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, default=SEGMENTER_STEPS, help="of the segmenter")
    options = parser.parse_args()
    # Sums taken in another order would give other weights.
    torch.set_num_threads(1)
    recordings, wanted = read_folder(options.folder), options.only or MODELS
    if "segmenter" in wanted:
        sets = [recordings, *map(read_folder, options.more)]
        save(train_segmenter(sets, options.steps, options.seed), ROOT / "models/segmenter.onnx")
    if "murmur" in wanted:
        examples = murmur_examples(recordings, options.seed)
        train_murmur(*examples, MURMUR_STEPS, options.seed, ROOT / "models/murmur.onnx")
    if "denoiser" in wanted:
        trained, held_out = ([each for each in recordings if (each.fold == 0) == out] for out in (False, True))
        materials = denoiser_material(trained), denoiser_material(held_out)
        train_denoiser(*materials, DENOISER_STEPS, options.seed, ROOT / "models/denoiser.onnx")


if __name__ == "__main__":
    main()
