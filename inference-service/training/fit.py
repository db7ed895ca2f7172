"""Trains one network on labelled examples, and exports it. The script train runs this."""

import argparse
import math
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

import export
from deconnet import Apprentice, whole_planes
from examples import NO_ANSWER, Batch, PairExamples, PlaneExamples
from neural import Neural

_REPORTS = 10
_WARM_UP = 0.02

# A step of neural takes two batches of so many pairs. Every fourth is of large problems.
_PAIRS_PER_BATCH = 1600
_LARGE_EVERY = 4
_PLANES_PER_BATCH = 256


def _loss(scores: Tensor, answers: Tensor) -> Tensor:
    """The cross-entropy of each order's vehicle, as a mean over all orders that have one."""
    total = nn.functional.cross_entropy(
        scores.flatten(0, 1), answers.flatten(), ignore_index=NO_ANSWER, reduction="sum"
    )
    return total / (answers != NO_ANSWER).sum().clamp(min=1)


def _validate(network: nn.Module, batches: Iterable[Batch]) -> str:
    loss = right = count = 0.0
    with torch.no_grad():
        for batch in batches:
            scores = network(*batch.inputs)
            orders = float((batch.answers != NO_ANSWER).sum())
            loss += float(_loss(scores, batch.answers)) * orders
            right += float((scores.argmax(2) == batch.answers).sum())
            count += orders
    return f"loss {loss / count:.3f}, {100 * right / count:.1f}% right"


def _descend(
    network: nn.Module,
    steps: int,
    rate: float,
    loss_at: Callable[[int], Tensor],
    report: Callable[[], str],
) -> None:
    """AdamW, with a rate that rises briefly and then falls to nothing."""
    optimiser = torch.optim.AdamW(network.parameters(), rate, betas=(0.9, 0.98), weight_decay=0.02)
    for step in range(1, steps + 1):
        progress = step / steps
        share = min(progress / _WARM_UP, math.cos(progress * math.pi / 2) ** 2)
        optimiser.param_groups[0]["lr"] = rate * share
        optimiser.zero_grad(set_to_none=True)
        loss_at(step).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        if step % max(1, steps // _REPORTS) == 0:
            print(f"step {step} of {steps}, {time.process_time():.0f} s: {report()}", flush=True)


Samples = list[dict[str, Tensor]]


def fit_neural(data: Path, steps: int, random: np.random.Generator) -> tuple[nn.Module, Samples]:
    training, validation = PairExamples(data / "training"), PairExamples(data / "validation")
    small = [shape.batch(shape.records) for shape in validation.small]
    large = [shape.batch(shape.records) for shape in validation.large]
    network = Neural()

    def loss_of(number: int) -> Tensor:
        batch = training.draw(number % _LARGE_EVERY == 0, _PAIRS_PER_BATCH, random)
        *early, last = network.opinions(*batch.inputs)
        # The early scores weigh what the rounds pass on, so they must be sensible too.
        hints = _loss(torch.cat(early), batch.answers.repeat(len(early), 1))
        return _loss(last, batch.answers) + 0.2 * hints

    _descend(
        network,
        steps,
        4e-3,
        lambda step: loss_of(2 * step) + loss_of(2 * step + 1),
        lambda: f"small {_validate(network, small)}; large {_validate(network, large)}",
    )
    return network, [
        {"pairs": batch.inputs[0][:1], "links": batch.inputs[1][:1]}
        for batch in small[::20] + large[-1:]
    ]


def fit_deconnet(data: Path, steps: int, random: np.random.Generator) -> tuple[nn.Module, Samples]:
    training, validation = PlaneExamples(data / "training"), PlaneExamples(data / "validation")
    unseen = validation.batch(validation.records, np.zeros(len(validation.records), np.int64))
    network = Apprentice()

    def loss_at(_: int) -> Tensor:
        batch = training.draw(_PLANES_PER_BATCH, random)
        return _loss(network(*batch.inputs), batch.answers)

    _descend(network, steps, 2e-3, loss_at, lambda: _validate(network, [unseen]))
    planes = whole_planes(*unseen.inputs)
    shipped = network.graduate()
    print("as shipped:", _validate(shipped, [Batch((planes,), unseen.answers)]))
    return shipped, [{"planes": each} for each in planes[:4].split(1)]


def main() -> None:
    fitters = {"neural": fit_neural, "deconnet": fit_deconnet}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=fitters)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--model", type=Path, required=True)
    parser.add_argument("--samples", type=Path, required=True)
    options = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    fit = fitters[options.network]
    network, samples = fit(options.data, options.steps, np.random.default_rng(0))
    export.write_model(network, options.network, samples[0], options.model)
    export.write_samples(network, samples, options.samples)


if __name__ == "__main__":
    main()
