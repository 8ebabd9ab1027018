"""Trains the models in models/ from the CirCor folder. models/README.md describes the data and the method."""

import argparse
import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import torch

from circor import Recording, read_circor
from denoiser import train_denoiser
from features import RATE
from mixtures import Material, cleanest, drowned_stretches
from murmur import train_murmur
from profiles import Profile, made_profile, real_profile, varied_profile
from segmenter import train_segmenter

ROOT = Path(__file__).resolve().parent.parent
MODELS = ("segmenter", "murmur", "denoiser")
SEGMENTER_STEPS = 9000
MURMUR_STEPS = 1500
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
    return beats[periods <= 1.7 * np.median(periods)] if len(beats) else beats


def segmented(recordings: list[Recording], output: str) -> list[list[Interval]]:
    """An output of the product's own segmenter, for each recording."""
    subprocess.run(["npm", "run", "--silent", "prestart"], cwd=ROOT, check=True)
    probe, paths = f"segment.{output}", [str(each.path.resolve()) for each in recordings]
    command = ["node", "dist/cli/lubdub.js", "run", "heart-screen", "--json", "--probe", probe, *paths]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout.splitlines()
    return [json.loads(line)["probes"][probe] for line in lines]


def denoiser_material(recordings: list[Recording]) -> Material:
    """Background is what CirCor leaves unlabelled, if it is very loud or the segmenter finds it unusable."""
    backgrounds = [piece for recording in recordings for piece in drowned_stretches(recording)]
    for recording, stretches in zip(recordings, segmented(recordings, "unusable"), strict=True):
        for start, end in ((each["start"], each["end"]) for each in stretches):
            if end - start >= 1 and all(run[-1, 4] <= start or run[0, 0] >= end for run in recording.runs):
                backgrounds.append(recording.samples[int(start * RATE) : int(end * RATE)])
    print(f"{len(backgrounds)} stretches of background, {sum(map(len, backgrounds)) // RATE} s", flush=True)
    return Material(cleanest(recordings), backgrounds)


def murmur_examples(recordings: list[Recording], seed: int) -> tuple[list[Profile], list[Profile], list[Profile]]:
    """Varied real ones, ones with simulated murmurs, and each recording as the product hears it."""
    random = np.random.default_rng(seed)
    labelled = [each for each in recordings if each.labels["murmur"]]
    found = map(whole_beats, segmented(labelled, "sounds"))
    pairs = [pair for pair in zip(labelled, found, strict=True) if len(pair[1]) or pair[0].runs]
    checks = [real_profile(recording, recording.samples, beats) for recording, beats in pairs if len(beats)]
    print(f"{len(labelled) - len(checks)} of {len(labelled)} recordings are unreadable, and not in the figures")
    varied = [varied_profile(random, *pair) for pair in pairs for _ in range(VARIED_COPIES)]
    normals = [each for each in labelled if each.runs and each.labels["murmur"] == "none"]
    made = [each for each in (made_profile(random, normals) for _ in range(MADE_PROFILES)) if each]
    return checks + varied, made, checks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the recordings, each with its .tsv, and labels.csv")
    parser.add_argument("--only", choices=MODELS, action="append")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    # Sums taken in another order would give other weights.
    torch.set_num_threads(1)
    recordings, wanted = read_circor(options.folder), options.only or MODELS
    if "segmenter" in wanted:
        train_segmenter(recordings, SEGMENTER_STEPS, options.seed, ROOT / "models/segmenter.onnx")
    if "murmur" in wanted:
        examples = murmur_examples(recordings, options.seed)
        train_murmur(*examples, MURMUR_STEPS, options.seed, ROOT / "models/murmur.onnx")
    if "denoiser" in wanted:
        trained, held_out = ([each for each in recordings if (each.fold == 0) == out] for out in (False, True))
        materials = denoiser_material(trained), denoiser_material(held_out)
        train_denoiser(*materials, DENOISER_STEPS, options.seed, ROOT / "models/denoiser.onnx")


if __name__ == "__main__":
    main()
