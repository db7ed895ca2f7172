"""Gradient descent, by Muon for matrices and by Adam for the rest.

Muon moves a matrix equally far in all of its gradient's directions. Networks as small as ours
then learn in a fraction of the steps.
"""

import time
from collections.abc import Callable

import torch
from torch import Tensor, nn

_REPORTS = 5
_WARM_UP = 0.02
_MOMENTUM = 0.9
_DECAY = 0.01
_NARROWEST_MATRIX = 8


def _orthogonal(matrices: Tensor) -> Tensor:
    """Brings all singular values near 1, by the iteration of Newton and Schulz."""
    if matrices.shape[1] > matrices.shape[2]:
        return _orthogonal(matrices.mT).mT
    matrices = matrices / (matrices.norm(dim=(1, 2), keepdim=True) + 1e-9)
    for _ in range(5):
        gram = matrices @ matrices.mT
        matrices = 3.4445 * matrices + (2.0315 * gram @ gram - 4.775 * gram) @ matrices
    return matrices


class _Muon:
    """For matrices of one shape, which it treats as a stack."""

    def __init__(self, matrices: list[Tensor]) -> None:
        self._matrices = matrices
        self._velocity = torch.zeros(len(matrices), *matrices[0].shape)
        # Makes a step about as long as one of Adam's.
        self._scale = 0.2 * max(matrices[0].shape) ** 0.5

    def step(self, rate: float) -> None:
        gradients = torch.stack([matrix.grad for matrix in self._matrices])
        self._velocity.mul_(_MOMENTUM).add_(gradients)
        moves = _orthogonal(gradients + _MOMENTUM * self._velocity)
        for matrix, move in zip(self._matrices, moves):
            matrix.data.mul_(1 - rate * _DECAY).sub_(move, alpha=rate * self._scale)


def descend(
    network: nn.Module,
    steps: int,
    rate: float,
    loss_at: Callable[[float], Tensor],
    report: Callable[[], str],
) -> None:
    """The rate rises briefly, and then falls to nothing. The loss hears the progress, 0 to 1."""
    by_shape: dict[tuple[int, ...], list[Tensor]] = {}
    others = []
    for weights in network.parameters():
        if weights.dim() == 2 and min(weights.shape) >= _NARROWEST_MATRIX:
            by_shape.setdefault(weights.shape, []).append(weights)
        else:
            others.append(weights)
    muons = [_Muon(matrices) for matrices in by_shape.values()]
    adam = torch.optim.Adam(others, rate, betas=(0.9, 0.98))
    for step in range(1, steps + 1):
        progress = step / steps
        rate_now = rate * min(progress / _WARM_UP, 1 - progress)
        network.zero_grad(set_to_none=True)
        loss_at(progress).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        adam.param_groups[0]["lr"] = rate_now
        adam.step()
        for muon in muons:
            muon.step(rate_now)
        if step % max(1, steps // _REPORTS) == 0:
            with torch.no_grad():
                print(
                    f"step {step} of {steps}, {time.process_time():.0f} s: {report()}", flush=True
                )
