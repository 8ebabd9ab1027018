"""The checkout whose command gives training its edges and its scores."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def build_product() -> None:
    subprocess.run(["npm", "run", "--silent", "prestart"], cwd=ROOT, check=True)
