"""The training loop and the export that all the networks share."""

from collections.abc import Callable
from pathlib import Path

import torch
from torch import Tensor, nn


class Residual(nn.Module):
    def __init__(self, channels: int, dilation: int, padding_mode: str = "zeros") -> None:
        super().__init__()
        self.conv = nn.Conv1d(channels, channels, 3, 1, dilation, dilation, bias=False, padding_mode=padding_mode)
        self.norm = nn.BatchNorm1d(channels)

    def forward(self, values: Tensor) -> Tensor:
        return values + torch.relu(self.norm(self.conv(values)))


def fit(network: nn.Module, next_loss: Callable[[], Tensor], steps: int, rate: float, decay: float) -> None:
    optimiser = torch.optim.AdamW(network.parameters(), rate, weight_decay=decay)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, total_steps=steps, pct_start=0.1)
    network.train()
    total, every = 0.0, max(1, steps // 10)
    for step in range(1, steps + 1):
        loss = next_loss()
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        optimiser.step()
        schedule.step()
        total += loss.item()
        if step % every == 0:
            print(f"step {step}/{steps}: loss {total / every:.4f}", flush=True)
            total = 0
    network.eval()


def export(network: nn.Module, example: Tensor, path: Path, *free_axes: dict[int, str]) -> None:
    """`free_axes` are those of the input, and of the output if they differ."""
    axes = {"input": free_axes[0], "output": free_axes[-1]}
    torch.onnx.export(
        network,
        example,
        str(path),
        input_names=["input"],
        output_names=["output"],
        dynamic_axes=axes,
        opset_version=13,
        dynamo=False,
    )
