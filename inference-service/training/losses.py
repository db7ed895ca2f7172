"""What the networks are trained to lower. Scores run by batch, order and vehicle."""

import torch
from torch import Tensor, nn

from examples import NO_ANSWER, PricedBatch

_SAMPLES = 4


def surprise(scores: Tensor, answers: Tensor) -> Tensor:
    """The cross-entropy of each order's vehicle, as a mean over all orders that have one."""
    total = nn.functional.cross_entropy(
        scores.flatten(0, 1), answers.flatten(), ignore_index=NO_ANSWER, reduction="sum"
    )
    return total / (answers != NO_ANSWER).sum().clamp(min=1)


def _sets(choices: Tensor, vehicles: int) -> Tensor:
    """From each order's vehicle, on the last axis, to each vehicle's orders as bits."""
    bits = 2 ** torch.arange(choices.shape[-1]).expand_as(choices)
    empty = torch.zeros(*choices.shape[:-1], vehicles, dtype=torch.long)
    return empty.scatter_add_(-1, choices, bits)


def gaps(scores: Tensor, batch: PricedBatch) -> Tensor:
    """By problem, how far above the optimum it is to give each order to its best-scored vehicle."""
    sets = _sets(scores.argmax(2), scores.shape[2])
    costs = batch.costs.gather(2, sets.unsqueeze(2)).squeeze(2)
    return torch.where(batch.for_makespan, costs.amax(1), costs.sum(1)) - 1


def expected_cost(scores: Tensor, batch: PricedBatch) -> Tensor:
    """Has the gradient of the mean log cost, if each order draws its vehicle by its scores.

    Labels alone leave a network torn between equally good plans, whose mixture is a bad one.
    This draws whole plans, and prices each order on each vehicle while the others stay put.
    """
    count, orders, vehicles = scores.shape
    chances = scores.softmax(2)
    draws = torch.rand(count, _SAMPLES, orders, 1)
    choices = (chances.detach().cumsum(2).unsqueeze(1) < draws).sum(3).clamp(max=vehicles - 1)
    # By batch, vehicle, sample and order.
    sets = _sets(choices, vehicles).transpose(1, 2).unsqueeze(3)
    bits = 2 ** torch.arange(orders)
    without, with_order = (
        batch.costs.gather(2, each.flatten(2)).reshape_as(each)
        for each in (sets & ~bits, sets | bits)
    )
    costs = torch.where(
        batch.for_makespan.reshape(-1, 1, 1, 1),
        torch.maximum(without.amax(1, keepdim=True), with_order),
        without.sum(1, keepdim=True) - without + with_order,
    )
    return (chances * costs.log().mean(2).transpose(1, 2)).sum() / count
