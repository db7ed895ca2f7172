"""Reads the scratch files that the Java class Examples writes, and draws batches."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

PER_PAIR = 26
PER_LINK = 7
PLANES = 37
SIDE = 32
SLOTS = 10
NO_ANSWER = -1

_STEPS_PER_UNIT = 2048
_MOST_CELLS = 10 * SLOTS

Records: TypeAlias = NDArray[np.int16]


@dataclass(frozen=True)
class Batch:
    """A network's inputs, and for each order the column of its right vehicle."""

    inputs: tuple[Tensor, ...]
    answers: Tensor


def _records(file: Path, length: int) -> Records:
    return np.fromfile(file, dtype=">i2").astype(np.int16).reshape(-1, length)


class Windows:
    """All examples with one number of orders and one of vehicles."""

    def __init__(self, file: Path) -> None:
        self.orders, self.vehicles = (int(part) for part in file.stem.split("-")[1:])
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
        """About so many pairs. All pairs of the small, or the large, are as likely."""
        shapes = self.large if large else self.small
        sizes = np.array([len(s.records) * s.orders * s.vehicles for s in shapes])
        shape = shapes[random.choice(len(shapes), p=sizes / sizes.sum())]
        count = max(1, pairs // (shape.orders * shape.vehicles))
        drawn = random.integers(len(shape.records), size=count)
        return shape.batch(shape.records[drawn])


def symmetries() -> NDArray[np.int64]:
    """For each of the square's eight symmetries, where it takes each cell."""
    cells = np.arange(SIDE * SIDE).reshape(SIDE, SIDE)
    turned = [np.rot90(grid, turns) for grid in (cells, cells.T) for turns in range(4)]
    return np.stack([grid.reshape(-1) for grid in turned])


class PlaneExamples:
    """The examples for DeConNet, as the plane, cell and value of all that is drawn."""

    def __init__(self, folder: Path) -> None:
        self.records = _records(folder / "planes.bin", 3 * _MOST_CELLS + SLOTS)
        self._symmetries = symmetries()

    def batch(self, records: Records, symmetry: NDArray[np.int64]) -> Batch:
        """Shows each record in a symmetry, and numbers its things from left to right."""
        plane, cell, value = (records[:, field:-SLOTS:3].astype(np.int64) for field in range(3))
        cell = self._symmetries[symmetry[:, None], cell]
        rows = np.arange(len(records))[:, None]

        # Planes 0 to 9 are vehicles, and 10 to 19 pickups. Empty slots stay last.
        across = np.full((len(records), PLANES + 1), SIDE * SIDE)
        across[rows, np.where(value == 0, PLANES, plane)] = cell % SIDE * SIDE + cell // SIDE
        vehicles = np.argsort(across[:, :SLOTS], kind="stable")
        orders = np.argsort(across[:, SLOTS : 2 * SLOTS], kind="stable")
        vehicle_slot, order_slot = np.argsort(vehicles), np.argsort(orders)
        others = np.tile(np.arange(3 * SLOTS, PLANES), (len(records), 1))
        new_plane = np.hstack([vehicle_slot, order_slot + SLOTS, order_slot + 2 * SLOTS, others])

        answers = records[:, -SLOTS:][rows, orders]
        answers = np.where(answers == NO_ANSWER, NO_ANSWER, vehicle_slot[rows, answers])
        inputs = (new_plane[rows, plane], cell, (value / _STEPS_PER_UNIT).astype(np.float32))
        return Batch(tuple(torch.from_numpy(each) for each in inputs), torch.from_numpy(answers))

    def draw(self, count: int, random: np.random.Generator) -> Batch:
        records = self.records[random.integers(len(self.records), size=count)]
        return self.batch(records, random.integers(len(self._symmetries), size=count))
