"""The network that reads a typical beat: which phase has a murmur, its timing and shape, and the bins that it fills."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from features import BANDS, PART_BINS, PROFILE_BINS, QUANTILES
from fitting import Residual, export, fit, store_at_half_precision
from profiles import UNKNOWN, Profile
from recordings import FOLDS

ROWS = (len(QUANTILES) + 1) * BANDS + 3
CHANNELS = 48
EDGES = np.cumsum([0, *PART_BINS])
BATCH_REAL, BATCH_MADE = 64, 64
SEEDS = 4
# The phases and the timings, which are all that the product reads.
SHIPPED_OUTPUTS = 11
# Mixup (Zhang et al. 2018). Blending real examples keeps it from learning the few patients with a murmur by heart.
BLEND = torch.distributions.Beta(0.4, 0.4)


class MurmurNetwork(nn.Module):
    """Gives 3 phase logits, 4 each for systolic and diastolic timing, the same for shape, and one for each bin.

    The product measures shape and extent itself. Here they are further tasks, on the same hidden layers.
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
        return torch.stack([member(profiles)[:, :SHIPPED_OUTPUTS] for member in self.members]).mean(0)


def known_losses(logits: Tensor, truth: Tensor) -> Tensor:
    known = truth != UNKNOWN
    return (functional.binary_cross_entropy_with_logits(logits, truth.clamp(0), reduction="none") * known).mean(1)


def losses(outputs: Tensor, phases: Tensor, kinds: Tensor, bins: Tensor) -> Tensor:
    """One for each example."""
    kind_logits = outputs[:, 3:19].reshape(-1, 4, 4).transpose(1, 2)
    kind_losses = functional.cross_entropy(kind_logits, kinds.long(), ignore_index=UNKNOWN, reduction="none")
    return 3 * known_losses(outputs[:, :3], phases) + 0.4 * kind_losses.sum(1) + known_losses(outputs[:, 19:], bins)


def columns(profiles: Sequence[Profile]) -> list[Tensor]:
    names = ("input", "phases", "kinds", "bins")
    return [torch.from_numpy(np.stack([getattr(each, name) for each in profiles]).astype(np.float32)) for name in names]


def train_member(real: Sequence[Profile], made: Sequence[Profile], steps: int) -> nn.Module:
    """Half of each batch has real labels."""
    network = MurmurNetwork()
    inputs, *labels = columns([*real, *made])

    def next_loss() -> Tensor:
        from_made = len(real) + torch.randint(len(made), (BATCH_MADE,))
        first, second = (torch.cat([torch.randint(len(real), (BATCH_REAL,)), from_made]) for _ in range(2))
        share = BLEND.sample((len(first),))
        blended = torch.lerp(inputs[first], inputs[second], share[:, None, None])
        outputs = network(blended + 0.05 * torch.randn_like(blended))
        of_first, of_second = (losses(outputs, *(column[rows] for column in labels)) for rows in (first, second))
        return torch.lerp(of_first, of_second, share).mean()

    fit(network, next_loss, steps, 4e-3, 0.1)
    return network


def train_murmur(real: Sequence[Profile], made: Sequence[Profile], steps: int, seed: int, path: Path) -> None:
    """Each member is kept from one fold of patients, for cross_validate.py."""
    torch.manual_seed(seed)
    members = []
    for fold in range(FOLDS):
        its_real, its_made = ([each for each in some if each.fold != fold] for some in (real, made))
        members += [train_member(its_real, its_made, steps) for _ in range(SEEDS)]
    export(Ensemble(members).eval(), torch.zeros(1, ROWS, PROFILE_BINS), path, {})
    store_at_half_precision(path)
