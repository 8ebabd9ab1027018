"""Scores heart-screen on the folders that it was trained on, each fold with only the members that never heard it."""

import argparse
import csv
import json
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import onnx

from product import ROOT, build_product
from recordings import FOLDS, labels_by_fold


def keep_fold(path: Path, fold: int) -> None:
    """An ensemble's last Concat stacks its members, in the order of the folds that they were kept from."""
    model = onnx.load(str(path))
    stacked = [node for node in model.graph.node if node.op_type == "Concat"][-1].input
    count = len(stacked) // FOLDS
    stacked[:] = stacked[fold * count : (fold + 1) * count]
    onnx.save(onnx.utils.Extractor(model).extract_model(["input"], ["output"]), str(path))


def build_for(fold: int, scratch: Path) -> Path:
    """A copy of the built command."""
    copy = shutil.copytree(ROOT / "dist", scratch / "dist")
    shutil.copy(ROOT / "package.json", scratch)
    for name in ("segmenter", "murmur"):
        keep_fold(next(copy.glob(f"app/assets/{name}-*.onnx")), fold)
    return copy / "cli/lubdub.js"


def copy_fold(folder: Path, fold: int, copy: Path) -> None:
    rows = [row for row, its_fold in labels_by_fold(folder) if its_fold == fold]
    copy.mkdir()
    for path in (folder / row["file"] for row in rows):
        shutil.copy(path, copy)
        shutil.copy(path.with_suffix(".tsv"), copy)
    with open(copy / "labels.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options, such as --set, go to lubdub score.")
    parser.add_argument("folder", type=Path, help="one of those that train.py was given")
    options, passed_on = parser.parse_known_args()
    build_product()
    figures = defaultdict(list)
    for fold in range(FOLDS):
        with TemporaryDirectory() as scratch:
            command, unheard = build_for(fold, Path(scratch)), Path(scratch, "unheard")
            copy_fold(options.folder, fold, unheard)
            arguments = ["node", str(command), "score", "heart-screen", str(unheard), "--json", *passed_on]
            scored = json.loads(subprocess.run(arguments, stdout=subprocess.PIPE, check=True).stdout)
        for name, figure in scored.items():
            if name != "recordings" and "value" in figure:
                figures[name].append((figure["value"], figure["count"]))
    for name, folds in figures.items():
        values, counts = np.transpose(folds)
        mean = np.average(values, weights=counts)
        print(f"{name}: {mean:.3f} on {counts.sum():.0f} recordings; folds from {values.min()} to {values.max()}")


if __name__ == "__main__":
    main()
