"""DeConNet, after Lee, Choi and Suh (2022): dense layers that each see all before them.

The paper's text gives the input, the output and the kind of block. Counts and widths are ours.
"""

import math

import torch
from torch import Tensor, nn

from examples import PLANES, SIDE, SLOTS

# The first layer holds most weights. At 16 bits each, these widths fill 10 MB.
WIDTH = 116
GROWTH = 64
LAYERS_PER_BLOCK = 3
BLOCKS = 3

_WAVES = 2


class Block(nn.Module):
    """Appends each layer's output to its input. The next block takes all of that."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.layers = nn.ModuleList(
            nn.Linear(width + layer * GROWTH, GROWTH) for layer in range(LAYERS_PER_BLOCK)
        )

    def forward(self, seen: Tensor) -> Tensor:
        for layer in self.layers:
            seen = torch.cat([seen, torch.relu(layer(seen))], 1)
        return seen


class Body(nn.Module):
    """All after the first layer. The 100 outputs are ten orders by ten vehicles."""

    def __init__(self) -> None:
        super().__init__()
        added = LAYERS_PER_BLOCK * GROWTH
        self.blocks = nn.Sequential(*(Block(WIDTH + block * added) for block in range(BLOCKS)))
        self.answer = nn.Linear(WIDTH + BLOCKS * added, SLOTS * SLOTS)

    def forward(self, first: Tensor) -> Tensor:
        scores: Tensor = self.answer(self.blocks(torch.relu(first)))
        return scores.reshape(-1, SLOTS, SLOTS)


class Deconnet(nn.Module):
    """The network as it is shipped. It takes whole planes."""

    def __init__(self, weights: Tensor, bias: Tensor, body: Body) -> None:
        super().__init__()
        self.weights = nn.Parameter(weights.half())
        self.bias = nn.Parameter(bias)
        self.body = body

    def forward(self, planes: Tensor) -> Tensor:
        scores: Tensor = self.body(planes.flatten(1) @ self.weights.float() + self.bias)
        return scores


class Apprentice(nn.Module):
    """The network as it is trained. It takes only the cells that are drawn.

    Its first layer's weights over a plane are a sum of a few long waves, so that what is
    learned for one cell holds for those near it. Free weights would need far more examples.
    """

    def __init__(self) -> None:
        super().__init__()
        across = (torch.arange(SIDE) + 0.5) * math.pi / SIDE
        waves = torch.cos(across[:, None] * torch.arange(_WAVES))
        self._waves = torch.einsum("ya,xb->yxab", waves, waves).reshape(SIDE * SIDE, -1)
        self.first = nn.Linear(PLANES * _WAVES**2, WIDTH)
        self.body = Body()
        self._pass_on_positions()

    def _pass_on_positions(self) -> None:
        """Starts 60 units as the x and y of each thing. From noise, learning stalls for long."""
        with torch.no_grad():
            for unit in range(2 * 3 * SLOTS):
                plane, axis = divmod(unit, 2)
                self.first.weight[unit] = 0
                self.first.weight[unit, plane * _WAVES**2] = 2
                self.first.weight[unit, plane * _WAVES**2 + (1, _WAVES)[axis]] = 2
                self.first.bias[unit] = 0

    def forward(self, plane: Tensor, cell: Tensor, value: Tensor) -> Tensor:
        count = len(plane)
        rows = (plane + PLANES * torch.arange(count)[:, None]).flatten()
        drawn = self._waves[cell.flatten()] * value.reshape(-1, 1)
        spectra = torch.zeros(count * PLANES, _WAVES**2).index_add_(0, rows, drawn)
        scores: Tensor = self.body(self.first(spectra.reshape(count, -1)))
        return scores

    def graduate(self) -> Deconnet:
        by_wave = self.first.weight.detach().reshape(WIDTH, PLANES, -1)
        by_cell = torch.einsum("opw,cw->pco", by_wave, self._waves).reshape(-1, WIDTH)
        return Deconnet(by_cell, self.first.bias.detach(), self.body)


def whole_planes(plane: Tensor, cell: Tensor, value: Tensor) -> Tensor:
    """What Deconnet takes, from what Apprentice does."""
    planes = torch.zeros(len(plane), PLANES * SIDE * SIDE)
    return planes.scatter_add_(1, plane * SIDE * SIDE + cell, value).reshape(-1, PLANES, SIDE, SIDE)
