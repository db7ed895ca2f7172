"""Reads the scratch files that the Java class Labelling writes, and draws batches."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias, TypeVar

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

PER_PAIR = 26
PER_LINK = 7
PLANES = 37
PLANES_OF_THINGS = 30
SIDE = 32
SLOTS = 10
NO_ANSWER = -1

_STEPS_PER_UNIT = 2048

Records: TypeAlias = NDArray[np.int16]


@dataclass(frozen=True)
class Batch:
    """A network's inputs, and for each order the column of its right vehicle."""

    inputs: tuple[Tensor, ...]
    answers: Tensor


def _records(file: Path, length: int) -> Records:
    return np.fromfile(file, dtype=">i2").astype(np.int16).reshape(-1, length)


def _shape_of(file: Path) -> tuple[int, int]:
    _, orders, vehicles = file.stem.split("-")
    return int(orders), int(vehicles)


Shape = TypeVar("Shape", "Windows", "Pictures")


def _draw_shape(shapes: list[Shape], random: np.random.Generator) -> Shape:
    """In batches of equally many pairs, all examples are then as likely."""
    sizes = np.array([len(each.records) * each.orders * each.vehicles for each in shapes])
    chosen: Shape = shapes[random.choice(len(shapes), p=sizes / sizes.sum())]
    return chosen


def _draw_records(shape: Shape, pairs: int, random: np.random.Generator) -> Records:
    count = max(1, pairs // (shape.orders * shape.vehicles))
    return shape.records[random.integers(len(shape.records), size=count)]


class Windows:
    """All examples with one number of orders and one of vehicles."""

    def __init__(self, file: Path) -> None:
        self.orders, self.vehicles = _shape_of(file)
        self._links_at = self.orders * self.vehicles * PER_PAIR
        self._answers_at = self._links_at + self.orders**2 * PER_LINK
        self.records = _records(file, self._answers_at + self.orders)

    def batch(self, records: Records) -> Batch:
        whole = torch.from_numpy(records)
        values = whole.float() / _STEPS_PER_UNIT
        pairs = values[:, : self._links_at]
        links = values[:, self._links_at : self._answers_at]
        return Batch(
            (
                pairs.reshape(-1, self.orders, self.vehicles, PER_PAIR),
                links.reshape(-1, self.orders, self.orders, PER_LINK),
            ),
            whole[:, self._answers_at :].long(),
        )


class PairExamples:
    """The examples for the network neural. A batch has one shape, and so no padding."""

    def __init__(self, folder: Path) -> None:
        shapes = [Windows(file) for file in sorted(folder.glob("pairs-*.bin"))]
        self.small = [each for each in shapes if max(each.orders, each.vehicles) <= SLOTS]
        self.large = [each for each in shapes if each not in self.small]

    def draw(self, large: bool, pairs: int, random: np.random.Generator) -> Batch:
        shape = _draw_shape(self.large if large else self.small, random)
        return shape.batch(_draw_records(shape, pairs, random))


def place_of(cell: Tensor) -> Tensor:
    """The x and y of cells, from -2 to 2, on a new first axis."""
    row = torch.div(cell, SIDE, rounding_mode="floor")
    return torch.stack([cell - row * SIDE, row]) * 4 / (SIDE - 1) - 2


def _symmetries() -> Tensor:
    """For each of the square's eight symmetries, where it takes each cell."""
    cells = torch.arange(SIDE * SIDE).reshape(SIDE, SIDE)
    turned = [grid.rot90(turns) for grid in (cells, cells.T) for turns in range(4)]
    return torch.stack([grid.flatten() for grid in turned])


_SYMMETRIES = _symmetries()


@dataclass(frozen=True)
class PricedBatch(Batch):
    """Also what each set of orders costs each vehicle, in optima, and the objective."""

    costs: Tensor
    for_makespan: Tensor


class Pictures:
    """All examples for DeConNet with one number of orders and one of vehicles."""

    def __init__(self, file: Path) -> None:
        self.orders, self.vehicles = _shape_of(file)
        values = (PLANES - PLANES_OF_THINGS) * SLOTS
        self._lengths = [PLANES_OF_THINGS, values, self.orders, self.vehicles << self.orders]
        self.records = _records(file, sum(self._lengths))

    def batch(self, records: Records, symmetry: Tensor) -> PricedBatch:
        """Each record in one of the symmetries, as the network's first layer would read it."""
        cells, values, answers, costs = torch.from_numpy(records).split(self._lengths, 1)
        places = place_of(_SYMMETRIES[symmetry, cells.T.long()])
        starts, pickups, deliveries = places.split(SLOTS, 1)
        values = values.T.reshape(-1, SLOTS, len(records)) / _STEPS_PER_UNIT
        present = torch.ones(1, SLOTS, len(records))
        return PricedBatch(
            (
                torch.cat([present, starts, values[:-2]])[:, : self.vehicles],
                torch.cat([present, pickups, deliveries, values[-2:]])[:, : self.orders],
            ),
            answers.long(),
            costs.reshape(len(records), self.vehicles, -1) / _STEPS_PER_UNIT,
            values[-3, 0] > 0,
        )

    def unturned(self) -> PricedBatch:
        return self.batch(self.records, torch.zeros(len(self.records), dtype=torch.long))

    def planes(self, index: int) -> Tensor:
        """One record as a batch of whole planes."""
        cells, values, _, _ = torch.from_numpy(self.records[index]).split(self._lengths)
        planes = torch.zeros(PLANES, SIDE * SIDE)
        planes[torch.arange(PLANES_OF_THINGS), cells.long()] = (cells >= 0).float()
        planes[PLANES_OF_THINGS:, :SLOTS] = values.reshape(-1, SLOTS) / _STEPS_PER_UNIT
        return planes.reshape(1, PLANES, SIDE, SIDE)


class PlaneExamples:
    """The examples for DeConNet. A batch has one shape, and so no empty slots."""

    def __init__(self, folder: Path) -> None:
        self.shapes = [Pictures(file) for file in sorted(folder.glob("planes-*.bin"))]

    def draw(self, pairs: int, random: np.random.Generator) -> PricedBatch:
        shape = _draw_shape(self.shapes, random)
        drawn = _draw_records(shape, pairs, random)
        return shape.batch(drawn, torch.randint(len(_SYMMETRIES), (len(drawn),)))
