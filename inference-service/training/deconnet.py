"""DeConNet, after Lee, Choi and Suh (2022): blocks of dense layers that each see all before them.

The paper's text gives the input, the output and the kind of block. Counts and widths are ours,
and so is the sharing of weights. Each unit belongs to some slots of orders and vehicles, and is a
weighted sum with a ReLU, as in any dense layer. But the units of other slots have the same
weights, so what is learned for one vehicle holds for all, and no large matrix is ever written out.

Tensors run by channel, order, vehicle and batch. With the batch last, sums over slots are quick.
"""

import math

import torch
from torch import Tensor, nn

from examples import PLANES_OF_THINGS, SIDE, SLOTS, place_of

WIDTH = 32
BLOCKS = 6
_COMPARISONS = 8
_LINK_WIDTH = 16
_DIRECTIONS = 12

# A weight that silences the units of an empty slot.
_SILENCE = -1e3

# Keeps a sum over slots about as large as its terms.
_PER_SLOT = 0.2

# The usual value and spread of speed, capacity, charge, performance and the objective's flag.
_USUAL_TRAITS = torch.tensor([0.92, 0.35, 0.6, 0.88, 0.5]).reshape(-1, 1, 1, 1)
_SPREAD_OF_TRAITS = torch.tensor([0.1, 0.2, 0.3, 0.1, 0.5]).reshape(-1, 1, 1, 1)


class Dense(nn.Linear):
    """The same weighted sums of channels for every slot."""

    def forward(self, units: Tensor) -> Tensor:
        sums = self.weight @ units.flatten(1)
        if self.bias is not None:
            sums = sums + self.bias.unsqueeze(1)
        return sums.reshape(self.out_features, *units.shape[1:])


class Pooling(nn.Module):
    """A layer in which a pair sees itself, its order's pairs, its vehicle's pairs, and all."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.own = Dense(width, WIDTH, bias=False)
        self.of_order = Dense(width, WIDTH, bias=False)
        self.of_vehicle = Dense(width, WIDTH, bias=False)
        self.of_all = Dense(width, WIDTH)

    def forward(self, pairs: Tensor, no_order: Tensor, no_vehicle: Tensor) -> Tensor:
        by_order = pairs.sum(2, keepdim=True) * _PER_SLOT
        by_vehicle = pairs.sum(1, keepdim=True) * _PER_SLOT
        of_all = self.of_all(by_order.sum(1, keepdim=True) * _PER_SLOT)
        return torch.relu(
            self.own(pairs)
            + (self.of_order(by_order) + of_all + no_order)
            + (self.of_vehicle(by_vehicle) + no_vehicle)
        )


class Comparing(nn.Module):
    """A layer that sets each pair against each rival for its order, and for its vehicle."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.merit = Dense(width, 2 * _COMPARISONS, bias=False)
        self.handicap = Dense(width, 2 * _COMPARISONS)
        self.kinship = Dense(_LINK_WIDTH, _COMPARISONS, bias=False)

    def forward(self, pairs: Tensor, links: Tensor, no_pair: Tensor) -> Tensor:
        merit = self.merit(pairs)
        rivals = (merit + no_pair).split(_COMPARISONS)
        own = (self.handicap(pairs) - merit + no_pair).split(_COMPARISONS)
        vehicles = own[0].unsqueeze(1) + rivals[0].transpose(1, 2).unsqueeze(3)
        orders = own[1].unsqueeze(1) + rivals[1].unsqueeze(2) + self.kinship(links).unsqueeze(3)
        return torch.cat([vehicles.relu_().sum(1), orders.relu_().sum(1)]) * 0.5


class Block(nn.Module):
    """Appends each layer's output to its input, and narrows the whole for the next block.

    The narrowing layer passes the block's input on as it is, and adds to it from the rest.
    """

    def __init__(self) -> None:
        super().__init__()
        self.comparing = Comparing(WIDTH)
        self.pooling = Pooling(WIDTH + 2 * _COMPARISONS)
        self.narrow = Dense(WIDTH + 2 * _COMPARISONS, WIDTH, bias=False)
        nn.init.zeros_(self.narrow.weight)

    def forward(self, pairs: Tensor, links: Tensor, no_order: Tensor, no_vehicle: Tensor) -> Tensor:
        compared = self.comparing(pairs, links, no_order + no_vehicle)
        pooled = self.pooling(torch.cat([pairs, compared]), no_order, no_vehicle)
        narrowed: Tensor = pairs + self.narrow(torch.cat([compared, pooled]))
        return narrowed


def _ways(starts: Tensor, ends: Tensor) -> Tensor:
    """A layer of fixed weights. Its units are a way's shadows, whose sum is its length to 2%."""
    angles = torch.arange(_DIRECTIONS) * 2 * math.pi / _DIRECTIONS
    compass = torch.stack([angles.cos(), angles.sin()], 1) * math.pi / _DIRECTIONS
    first, last = (
        (compass @ each.flatten(1)).reshape(_DIRECTIONS, *each.shape[1:]) for each in (starts, ends)
    )
    return torch.relu(last - first).sum(0, keepdim=True)


class Body(nn.Module):
    """All after the first layer. It takes any number of slots, so training has no empty ones."""

    def __init__(self) -> None:
        super().__init__()
        self.of_ways = Dense(2, WIDTH)
        self.of_vehicle = Dense(len(_USUAL_TRAITS) + 3, WIDTH, bias=False)
        self.of_order = Dense(8, WIDTH, bias=False)
        self.widen = Dense(WIDTH, WIDTH, bias=False)
        self.link = nn.Sequential(
            Dense(6, _LINK_WIDTH), nn.ReLU(), Dense(_LINK_WIDTH, _LINK_WIDTH), nn.ReLU()
        )
        self.blocks = nn.ModuleList(Block() for _ in range(BLOCKS))
        self.answer = Dense(WIDTH, 1, bias=False)

    def forward(self, vehicles: Tensor, orders: Tensor) -> Tensor:
        """A vehicle is 1, x, y and its traits; an order is 1, two places and two durations."""
        vehicles, orders = vehicles.unsqueeze(1), orders.unsqueeze(2)
        no_vehicle, no_order = (1 - vehicles[:1]) * _SILENCE, (1 - orders[:1]) * _SILENCE
        starts, pickups, deliveries = vehicles[1:3], orders[1:3], orders[3:5]
        # The shifts and scales bring each input near 0, with a spread near 1.
        trips = _ways(pickups, deliveries) - 2
        traits = (vehicles[3:] - _USUAL_TRAITS) / _SPREAD_OF_TRAITS
        fleet = [_counted(vehicles[:1], 2), starts, traits]
        jobs = [_counted(orders[:1], 1), pickups, deliveries, trips, 3 * orders[5:] - 1]
        first = (
            self.of_ways(torch.cat([_ways(starts, pickups), _ways(starts, deliveries)]) - 2)
            + (self.of_vehicle(torch.cat(fleet)) + no_vehicle)
            + (self.of_order(torch.cat(jobs)) + no_order)
        )
        pairs = self.widen(torch.relu(first))
        links = self._links(pickups, deliveries, trips)
        for block in self.blocks:
            pairs = block(pairs, links, no_order, no_vehicle)
        scores: Tensor = (self.answer(pairs) + no_vehicle)[0].permute(2, 0, 1)
        return scores

    def _links(self, pickups: Tensor, deliveries: Tensor, trips: Tensor) -> Tensor:
        ways = [
            _ways(one, other.transpose(1, 2)) - 2
            for one in (pickups, deliveries)
            for other in (pickups, deliveries)
        ]
        own = trips.expand_as(ways[0])
        links: Tensor = self.link(torch.cat([*ways, own, own.transpose(1, 2)]))
        return links


def _counted(present: Tensor, axis: int) -> Tensor:
    """Tells each slot how many are filled."""
    return (present.sum(axis, keepdim=True) / 3 - 2).expand_as(present)


class Deconnet(nn.Module):
    """The network as it is shipped. Its first layer reads places and values off the planes."""

    def __init__(self, body: Body) -> None:
        super().__init__()
        self.body = body
        self._reading = torch.cat([torch.ones(1, SIDE * SIDE), place_of(torch.arange(SIDE * SIDE))])

    def forward(self, planes: Tensor) -> Tensor:
        things = (planes[:, :PLANES_OF_THINGS].flatten(2) @ self._reading.T).permute(2, 1, 0)
        starts, pickups, deliveries = things.split(SLOTS, 1)
        values = planes[:, PLANES_OF_THINGS:, 0, :SLOTS].permute(1, 2, 0)
        scores: Tensor = self.body(
            torch.cat([starts, values[:-2]]), torch.cat([pickups, deliveries[1:], values[-2:]])
        )
        return scores
