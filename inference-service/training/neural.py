"""Our own network. It scores pairs of an order and a vehicle with shared weights.

Tensors run by batch, order, vehicle and channel. Pairs learn of each other only through
sums and maxima, so neither the sequence of orders and vehicles nor their number matters.
"""

import torch
from torch import Tensor, nn

from examples import PER_LINK, PER_PAIR

WIDTH = 32
ROUNDS = 4
_LINK_WIDTH = 16
_FORBIDDEN = -1e4


class Round(nn.Module):
    """Tells each pair what its order, its vehicle and related orders are likely to do."""

    def __init__(self) -> None:
        super().__init__()
        self.own = nn.Linear(WIDTH, WIDTH, bias=False)
        self.related = nn.Linear(WIDTH, WIDTH, bias=False)
        self.of_order = nn.Linear(WIDTH, WIDTH)
        self.workload = nn.Linear(WIDTH, WIDTH)
        self.of_vehicle = nn.Linear(WIDTH, WIDTH, bias=False)
        self.of_fleet = nn.Linear(WIDTH, WIDTH, bias=False)
        self.update = nn.Linear(WIDTH, WIDTH, bias=False)

    def forward(self, pairs: Tensor, chances: Tensor, kinship: Tensor, present: Tensor) -> Tensor:
        likely = pairs * chances.unsqueeze(3)
        related = torch.matmul(kinship, likely.flatten(2)).reshape_as(pairs)
        workload = torch.relu(self.workload(likely.sum(1))) * present
        fleet = self.of_fleet(workload.amax(1, keepdim=True))
        news = (
            self.own(pairs)
            + self.related(related)
            + self.of_order(likely.sum(2)).unsqueeze(2)
            + (self.of_vehicle(workload) + fleet).unsqueeze(1)
        )
        updated: Tensor = pairs + self.update(torch.relu(news))
        return updated


class Neural(nn.Module):
    """A pair's first number is 1 if it keeps the rules. Others, and padding, are zeros."""

    def __init__(self) -> None:
        super().__init__()
        self.embed = nn.Sequential(nn.Linear(PER_PAIR, WIDTH), nn.ReLU(), nn.Linear(WIDTH, WIDTH))
        self.kinship = nn.Sequential(
            nn.Linear(PER_LINK, _LINK_WIDTH),
            nn.ReLU(),
            nn.Linear(_LINK_WIDTH, ROUNDS),
            nn.Sigmoid(),
        )
        self.rounds = nn.ModuleList(Round() for _ in range(ROUNDS))
        self.judges = nn.ModuleList(nn.Linear(WIDTH, 1, bias=False) for _ in range(ROUNDS + 1))

    def opinions(self, features: Tensor, links: Tensor) -> list[Tensor]:
        """The scores before each round, and after the last."""
        allowed = features[:, :, :, 0]
        penalty = (1 - allowed) * _FORBIDDEN
        present = allowed.amax(1).unsqueeze(2)
        kinship = self.kinship(links).permute(3, 0, 1, 2)
        pairs = self.embed(features)
        scores = [self.judges[0](pairs).squeeze(3) + penalty]
        for index, each in enumerate(self.rounds):
            chances = torch.softmax(scores[-1], 2) * allowed
            pairs = each(pairs, chances, kinship[index], present)
            scores.append(self.judges[index + 1](pairs).squeeze(3) + penalty)
        return scores

    def forward(self, features: Tensor, links: Tensor) -> Tensor:
        return self.opinions(features, links)[-1]
