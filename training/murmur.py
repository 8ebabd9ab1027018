"""The network that reads a typical beat: which phase has a murmur, its timing and shape, and the bins that it fills."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from circor import FOLDS
from features import BANDS, PART_BINS, PROFILE_BINS
from fitting import Residual, export, fit
from profiles import UNKNOWN, Profile

ROWS = 3 * BANDS + 3
CHANNELS = 48
EDGES = np.cumsum([0, *PART_BINS])
BATCH_HALF = 48


class MurmurNetwork(nn.Module):
    """Gives 3 phase logits, 4 each for systolic and diastolic timing, the same for shape, and one for each bin.

    The product measures the shape itself. Here it is a second task, on the same hidden layers.
    """

    def __init__(self) -> None:
        super().__init__()
        self.entry = nn.Conv1d(ROWS, CHANNELS, 1)
        self.place = nn.Parameter(0.1 * torch.randn(CHANNELS, PROFILE_BINS))
        self.blocks = nn.Sequential(*(Residual(CHANNELS, dilation, "circular") for dilation in (1, 2, 4, 1)))
        self.drop = nn.Dropout(0.25)
        self.phases = nn.Linear(4 * CHANNELS, 3)
        self.kinds = nn.ModuleList(nn.Linear(3 * CHANNELS, 8) for _ in range(2))
        self.bins = nn.Conv1d(CHANNELS, 1, 1)

    def forward(self, profiles: Tensor) -> Tensor:
        hidden = self.blocks(torch.relu(self.entry(profiles) + self.place))
        gaps = [hidden[..., EDGES[part] : EDGES[part + 1]] for part in (1, 3)]
        pooled = torch.cat([summary for gap in gaps for summary in (gap.mean(2), gap.amax(2))], 1)
        thirds = [torch.cat([third.mean(2) for third in gap.chunk(3, 2)], 1) for gap in gaps]
        systole, diastole = (head(self.drop(gap)) for head, gap in zip(self.kinds, thirds))
        kinds = [systole[:, :4], diastole[:, :4], systole[:, 4:], diastole[:, 4:]]
        return torch.cat([self.phases(self.drop(pooled)), *kinds, self.bins(hidden)[:, 0]], 1)


class Ensemble(nn.Module):
    def __init__(self, members: Sequence[nn.Module]) -> None:
        super().__init__()
        self.members = nn.ModuleList(members)

    def forward(self, profiles: Tensor) -> Tensor:
        return sum(member(profiles) for member in self.members) / len(self.members)


def known_loss(logits: Tensor, truth: Tensor) -> Tensor:
    known = truth != UNKNOWN
    return (functional.binary_cross_entropy_with_logits(logits, truth.clamp(0), reduction="none") * known).mean()


def columns(profiles: Sequence[Profile]) -> list[Tensor]:
    names = ("input", "phases", "kinds", "bins")
    return [torch.from_numpy(np.stack([getattr(each, name) for each in profiles]).astype(np.float32)) for name in names]


def train_member(real: Sequence[Profile], made: Sequence[Profile], steps: int) -> nn.Module:
    """Half of each batch has real labels."""
    network = MurmurNetwork()
    table = columns([*real, *made])

    def next_loss() -> Tensor:
        from_real, from_made = (torch.randint(len(some), (BATCH_HALF,)) for some in (real, made))
        chosen = torch.cat([from_real, len(real) + from_made])
        inputs, phases, kinds, bins = (column[chosen] for column in table)
        outputs = network(inputs + 0.05 * torch.randn_like(inputs))
        kind_logits = outputs[:, 3:19].reshape(-1, 4)
        kind_loss = functional.cross_entropy(kind_logits, kinds.long().ravel(), ignore_index=UNKNOWN, reduction="sum")
        phase_loss = known_loss(outputs[:, :3], phases)
        return 3 * phase_loss + 0.4 * kind_loss / len(inputs) + known_loss(outputs[:, 19:], bins)

    fit(network, next_loss, steps, 4e-3, 0.1)
    return network


def report(checks: Sequence[Profile], outputs: np.ndarray) -> None:
    """The figures that the product's threshold is chosen by, each from a member that never heard the patient."""
    chance = 1 / (1 + np.exp(-outputs[:, :3].max(axis=1)))
    present = np.array([each.phases.max() > 0 for each in checks])
    timings = np.array([each.kinds[0] for each in checks])
    timed = timings != UNKNOWN
    for threshold in (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6):
        heard = chance >= threshold
        right = heard & (outputs[:, 3:7].argmax(axis=1) == timings)
        print(
            f"threshold {threshold:.2f}: sensitivity {heard[present].mean():.3f},",
            f"specificity {1 - heard[~present].mean():.3f}, timing {right[timed].mean():.3f}",
        )


def train_murmur(
    real: Sequence[Profile], made: Sequence[Profile], checks: Sequence[Profile], steps: int, seed: int, path: Path
) -> None:
    torch.manual_seed(seed)
    members, outputs = [], np.zeros((len(checks), 19 + PROFILE_BINS))
    for fold in range(FOLDS):
        its_real, its_made = ([each for each in some if each.fold != fold] for some in (real, made))
        members.append(train_member(its_real, its_made, steps))
        held_out = [i for i, each in enumerate(checks) if each.fold == fold]
        with torch.no_grad():
            outputs[held_out] = members[-1](columns([checks[i] for i in held_out])[0]).numpy()
    report(checks, outputs)
    export(Ensemble(members).eval(), torch.zeros(1, ROWS, PROFILE_BINS), path, {})
