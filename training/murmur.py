"""The network that reads a typical beat: which phase has a murmur, its timing and shape, and the bins that it fills."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from features import BANDS, PART_BINS, PROFILE_BINS, QUANTILES
from fitting import Residual, export, fit, store_at_half_precision
from profiles import UNKNOWN, Profile
from murmurs import TIMINGS
from recordings import FOLDS, Recording

ROWS = (len(QUANTILES) + 1) * BANDS + 3
CHANNELS = 48
EDGES = np.cumsum([0, *PART_BINS])
BATCH_REAL, BATCH_MADE = 64, 64
SEEDS = 4
# The phases and the timings, which are all that the product reads.
SHIPPED_OUTPUTS = 11
# As in src/cardio/learned/murmur-model.ts.
PRIOR_LOG_ODDS = np.array([0, -1.4, -0.8])


@dataclass
class Check:
    """A recording as the product hears it. An unreadable one has no profile."""

    recording: Recording
    profile: Profile | None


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
        from_real, from_made = torch.randint(len(real), (BATCH_REAL,)), torch.randint(len(made), (BATCH_MADE,))
        chosen = torch.cat([from_real, len(real) + from_made])
        inputs, phases, kinds, bins = (column[chosen] for column in table)
        outputs = network(inputs + 0.05 * torch.randn_like(inputs))
        kind_logits = outputs[:, 3:19].reshape(-1, 4)
        kind_loss = functional.cross_entropy(kind_logits, kinds.long().ravel(), ignore_index=UNKNOWN, reduction="sum")
        phase_loss = known_loss(outputs[:, :3], phases)
        return 3 * phase_loss + 0.4 * kind_loss / len(inputs) + known_loss(outputs[:, 19:], bins)

    fit(network, next_loss, steps, 4e-3, 0.1)
    return network


def report(checks: Sequence[Check], outputs: np.ndarray) -> None:
    """The figures that the product's threshold is chosen by. An unreadable recording has NaN, and counts as wrong."""
    chance = 1 / (1 + np.exp(-(outputs[:, :3] + PRIOR_LOG_ODDS).max(axis=1)))
    present = np.array([not each.recording.has_no_murmur for each in checks])
    timings = np.array([each.recording.labels["timing"].removesuffix("systolic").rstrip("-") for each in checks])
    is_timed_right = np.array(TIMINGS)[outputs[:, 3:7].argmax(axis=1)] == timings
    print(f"{np.isnan(chance).sum()} of {len(checks)} recordings are unreadable")
    for threshold in (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6):
        heard, quiet = chance >= threshold, chance < threshold
        print(
            f"threshold {threshold:.2f}: sensitivity {heard[present].mean():.3f},",
            f"specificity {quiet[~present].mean():.3f}, timing {(heard & is_timed_right)[timings != ''].mean():.3f}",
            flush=True,
        )


def train_murmur(
    real: Sequence[Profile], made: Sequence[Profile], checks: Sequence[Check], steps: int, seed: int, path: Path
) -> None:
    """Each recording is checked by the members that never heard its patient."""
    torch.manual_seed(seed)
    members, outputs = [], np.full((len(checks), SHIPPED_OUTPUTS), np.nan)
    for fold in range(FOLDS):
        its_real, its_made = ([each for each in some if each.fold != fold] for some in (real, made))
        its_members = [train_member(its_real, its_made, steps) for _ in range(SEEDS)]
        members += its_members
        held_out = {i: each.profile for i, each in enumerate(checks) if each.profile and each.profile.fold == fold}
        with torch.no_grad():
            outputs[list(held_out)] = Ensemble(its_members)(columns(list(held_out.values()))[0]).numpy()
    report(checks, outputs)
    export(Ensemble(members).eval(), torch.zeros(1, ROWS, PROFILE_BINS), path, {})
    store_at_half_precision(path)
