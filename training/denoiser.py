"""The U-Net that predicts a mask for a noisy spectrogram."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from features import denoiser_input
from fitting import Residual, export, fit
from mixtures import Material, mixture

BINS = 128
STFT = {"n_fft": 256, "hop_length": 32, "win_length": 128, "window": torch.hann_window(128)}
# What is left of noise alone stays noise, and does not turn into isolated blips.
MASK_FLOOR = 0.02
BATCH_FRAMES = 768


def block(inputs: int, outputs: int, stride: int | tuple[int, int] = 1) -> nn.Module:
    return nn.Sequential(nn.Conv2d(inputs, outputs, 3, stride, 1, bias=False), nn.BatchNorm2d(outputs), nn.ReLU())


class UNet(nn.Module):
    """From 3 × 128 × frames to a mask of 128 × frames. The frames are a multiple of 4."""

    def __init__(self) -> None:
        super().__init__()
        # The transform is padded to twice its window, so pairs of bins are merged at once and nothing is lost.
        self.entry = nn.Conv2d(3, 16, (4, 3), (2, 1), 1)
        self.place = nn.Parameter(torch.zeros(16, BINS // 2, 1))
        self.down = nn.ModuleList([block(16, 24, (2, 1)), block(24, 32, 2), block(32, 48, 2)])
        # At the bottom every frequency meets every other, and the view widens to the neighbouring beats.
        rhythm = [Residual(96, dilation) for dilation in (1, 2, 4, 8)]
        self.bottom = nn.Sequential(nn.Conv1d(48 * 8, 96, 1), *rhythm, nn.Conv1d(96, 48 * 8, 1))
        steps = ((48, 32, 2), (32, 24, 2), (24, 16, (2, 1)))
        self.up = nn.ModuleList(nn.ConvTranspose2d(inputs, outputs, step, step) for inputs, outputs, step in steps)
        self.merge = nn.ModuleList([block(32, 32), block(24, 24), nn.ReLU()])
        self.exit = nn.Conv2d(16, 2, (1, 1))

    def forward(self, features: Tensor) -> Tensor:
        skips = [torch.relu(self.entry(features) + self.place)]
        for down in self.down:
            skips.append(down(skips[-1]))
        hidden = skips.pop()
        hidden = hidden + self.bottom(hidden.flatten(1, 2)).reshape(hidden.shape)
        for up, merge in zip(self.up, self.merge):
            hidden = merge(up(hidden) + skips.pop())
        return MASK_FLOOR + (1 - MASK_FLOOR) * torch.sigmoid(self.exit(hidden).transpose(1, 2).flatten(1, 2))


def transform(samples: Tensor) -> Tensor:
    return torch.stft(samples, **STFT, pad_mode="constant", return_complex=True)


def denoise(network: nn.Module, noisy: Tensor) -> tuple[Tensor, Tensor]:
    """The sound, and the mask that made it."""
    spectra = transform(noisy)
    powers = (spectra.real**2 + spectra.imag**2)[:, :BINS].numpy()
    mask = network(torch.from_numpy(np.stack([denoiser_input(each) for each in powers])).float())
    return torch.istft(spectra * torch.cat([mask, mask[:, -1:]], 1), **STFT, length=noisy.shape[1]), mask


def batch(random: np.random.Generator, material: Material, frames: int, size: int) -> list[Tensor]:
    pairs = [mixture(random, material, frames * STFT["hop_length"] - 1) for _ in range(size)]
    return [torch.from_numpy(np.stack(column)) for column in zip(*pairs)]


def train_denoiser(material: Material, held_out: Material, steps: int, seed: int, path: Path) -> None:
    random = np.random.default_rng(seed)
    torch.manual_seed(seed)
    network = UNet()

    def next_loss() -> Tensor:
        frames = random.choice([64, 128, 128, 192])
        noisy, clean = batch(random, material, frames, BATCH_FRAMES // frames)
        denoised, mask = denoise(network, noisy)
        # An error 27 dB under the input is as good as none.
        error = (denoised - clean).square().mean(1) / noisy.square().mean(1) + 0.002
        # On noise alone even a faint blip may pass for a heart sound, so the mask's peaks count.
        blips = mask.pow(4).mean((1, 2)).sqrt()
        return (10 * torch.log10(torch.where(clean.abs().amax(1) > 0, error, blips))).mean()

    fit(network, next_loss, steps, 4e-3, 0.02)
    noisy, clean = batch(random, held_out, 192, 200)
    with torch.no_grad():
        errors = [(each - clean).square().mean(1) for each in (noisy, denoise(network, noisy)[0])]
    is_noisy = (errors[0] > 1) & (clean.abs().amax(1) > 0)
    print(f"held-out patients, under 0 dB: {(10 * torch.log10(errors[0] / errors[1]))[is_noisy].mean():.1f} dB gained")
    export(network, torch.zeros(1, 3, BINS, 64), path, {3: "frames"}, {2: "frames"})
