"""The training loop and the export that all the networks share."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import onnx
import torch
from torch import Tensor, nn


class Residual(nn.Module):
    def __init__(self, channels: int, dilation: int, padding_mode: str = "zeros") -> None:
        super().__init__()
        self.conv = nn.Conv1d(channels, channels, 3, 1, dilation, dilation, bias=False, padding_mode=padding_mode)
        self.norm = nn.BatchNorm1d(channels)

    def forward(self, values: Tensor) -> Tensor:
        return values + torch.relu(self.norm(self.conv(values)))


def fit(
    network: nn.Module,
    next_loss: Callable[[], Tensor],
    steps: int,
    rate: float,
    decay: float,
    kernels: Sequence[Tensor] = (),
) -> None:
    """`kernels` are moved by Muon (Jordan et al., 2024), which needs fewer steps, and other weights by AdamW."""
    others = [weights for weights in network.parameters() if all(weights is not each for each in kernels)]
    optimisers: list[torch.optim.Optimizer] = [torch.optim.AdamW(others, rate, weight_decay=decay)]
    # Muon takes only matrices. These share the kernels' memory.
    matrices = [each.detach().view(len(each), -1) for each in kernels]
    if matrices:
        optimisers.append(torch.optim.Muon(matrices, rate, weight_decay=decay, adjust_lr_fn="match_rms_adamw"))
    schedules = [torch.optim.lr_scheduler.OneCycleLR(each, rate, steps, pct_start=0.1) for each in optimisers]
    network.train()
    total, every = 0.0, max(1, steps // 10)
    for step in range(1, steps + 1):
        loss = next_loss()
        network.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        for matrix, kernel in zip(matrices, kernels):
            matrix.grad = None if kernel.grad is None else kernel.grad.flatten(1)
        for optimiser, schedule in zip(optimisers, schedules):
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


def store_at_half_precision(path: Path) -> None:
    """Halves the file. The runtime widens the weights again as it loads them."""
    model = onnx.load(str(path))
    for weights in model.graph.initializer:
        if weights.data_type != onnx.TensorProto.FLOAT:
            continue
        name = weights.name
        narrow = onnx.numpy_helper.to_array(weights).astype(np.float16)
        weights.CopyFrom(onnx.numpy_helper.from_array(narrow, name + "h"))
        model.graph.node.insert(0, onnx.helper.make_node("Cast", [weights.name], [name], to=onnx.TensorProto.FLOAT))
    for node in model.graph.node:
        node.name = ""
    onnx.save(model, str(path))
