"""The segmenter's network: convolutions find the sounds, and attention lets a noisy beat borrow from clear ones."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from features import BANDS
from fitting import Residual

STATES = 5
FINE_CHANNELS, COARSE_CHANNELS = 40, 64
KEY_CHANNELS = 24
# The gate follows the recording over about ten seconds.
GATE_FRAMES, GATE_STEPS = 32, 15


class Gate(nn.Module):
    """Squeeze and excitation (Hu et al., 2018) over a moving window: it turns down the channels that noise fills."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.gains = nn.Sequential(
            nn.Conv1d(2 * channels, KEY_CHANNELS, 1), nn.ReLU(), nn.Conv1d(KEY_CHANNELS, channels, 1), nn.Sigmoid()
        )

    def forward(self, values: Tensor) -> Tensor:
        steps = functional.avg_pool1d(torch.cat([values, values * values / 4], 1), GATE_FRAMES, ceil_mode=True)
        padded = functional.pad(steps, (GATE_STEPS // 2, GATE_STEPS // 2), mode="replicate")
        gains = self.gains(functional.avg_pool1d(padded, GATE_STEPS, 1))
        return values * 2 * functional.interpolate(gains, scale_factor=GATE_FRAMES)[..., : values.shape[2]]


class Attention(nn.Module):
    """One head of self-attention (Vaswani et al., 2017), with no sense of position."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.inward = nn.Conv1d(channels, 3 * KEY_CHANNELS, 1)
        self.outward = nn.Conv1d(KEY_CHANNELS, channels, 1)
        self.norm = nn.BatchNorm1d(channels)

    def forward(self, frames: Tensor) -> Tensor:
        queries, keys, values = self.inward(self.norm(frames)).chunk(3, 1)
        weights = (keys.transpose(1, 2) @ queries / KEY_CHANNELS**0.5).softmax(1)
        return frames + self.outward(values @ weights)


def blocks(channels: int, *dilations: int) -> list[nn.Module]:
    return [Residual(channels, dilation) for dilation in dilations]


class SegmenterNetwork(nn.Module):
    """Most of it works at half the frame rate, which sees twice as far for half the work."""

    def __init__(self) -> None:
        super().__init__()
        fine, coarse = FINE_CHANNELS, COARSE_CHANNELS
        self.entry = nn.Sequential(
            nn.Conv1d(BANDS + 1, fine, 5, padding=2), nn.ReLU(), *blocks(fine, 1), Gate(fine), *blocks(fine, 2, 4)
        )
        self.down = nn.Conv1d(fine, coarse, 3, 2, 1)
        self.rhythm = nn.Sequential(
            *blocks(coarse, 1, 2, 4, 8),
            Attention(coarse),
            *blocks(coarse, 16, 3, 9, 27),
            Attention(coarse),
            *blocks(coarse, 5, 1),
        )
        self.up = nn.Conv1d(coarse, fine, 1)
        self.exit = nn.Sequential(*blocks(fine, 2, 1), nn.Conv1d(fine, STATES, 1))

    def forward(self, frames: Tensor) -> Tensor:
        fine = self.entry(frames)
        coarse = self.up(self.rhythm(self.down(fine)))
        return self.exit(fine + functional.interpolate(coarse, scale_factor=2)[..., : fine.shape[2]])
