"""Trains one network on labelled examples, and exports it. The script train runs this."""

import argparse
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

import export
from deconnet import Body, Deconnet
from descent import descend
from examples import NO_ANSWER, Batch, PairExamples, PlaneExamples
from losses import expected_cost, gaps, surprise
from neural import Neural

# A step takes two batches of so many pairs, since each batch has a single shape.
_PAIRS_PER_BATCH = 1600
_RATE = 6e-3

# DeConNet learns from labels at first. Their share of its loss falls to this by half-way.
_LAST_SHARE_OF_LABELS = 0.03

Samples = list[dict[str, Tensor]]


def _accuracy(network: nn.Module, batches: Iterable[Batch]) -> str:
    right = count = 0.0
    for batch in batches:
        right += float((network(*batch.inputs).argmax(2) == batch.answers).sum())
        count += float((batch.answers != NO_ANSWER).sum())
    return f"{100 * right / count:.1f}% right"


def fit_neural(data: Path, steps: int, random: np.random.Generator) -> tuple[nn.Module, Samples]:
    training, validation = PairExamples(data / "training"), PairExamples(data / "validation")
    small = [shape.batch(shape.records) for shape in validation.small]
    large = [shape.batch(shape.records) for shape in validation.large]
    network = Neural()

    def loss_of(batch: Batch) -> Tensor:
        *early, last = network.opinions(*batch.inputs)
        # The early scores weigh what the rounds pass on, so they must be sensible too.
        hints = surprise(torch.cat(early), batch.answers.repeat(len(early), 1))
        return surprise(last, batch.answers) + 0.2 * hints

    def loss_at(_: float) -> Tensor:
        of_small = loss_of(training.draw(False, _PAIRS_PER_BATCH, random))
        return of_small + loss_of(training.draw(True, _PAIRS_PER_BATCH, random))

    def report() -> str:
        return f"small {_accuracy(network, small)}; large {_accuracy(network, large)}"

    descend(network, steps, _RATE, loss_at, report)
    return network, [
        {"pairs": batch.inputs[0][:1], "links": batch.inputs[1][:1]}
        for batch in small[::20] + large[-1:]
    ]


def fit_deconnet(data: Path, steps: int, random: np.random.Generator) -> tuple[nn.Module, Samples]:
    training, validation = PlaneExamples(data / "training"), PlaneExamples(data / "validation")
    unseen = [shape.unturned() for shape in validation.shapes]
    body = Body()

    def loss_of_batch(share_of_labels: float) -> Tensor:
        batch = training.draw(_PAIRS_PER_BATCH, random)
        scores = body(*batch.inputs)
        of_labels = share_of_labels * surprise(scores, batch.answers)
        return of_labels + (1 - share_of_labels) * expected_cost(scores, batch)

    def loss_at(progress: float) -> Tensor:
        share_of_labels = max(_LAST_SHARE_OF_LABELS, 1 - 2 * progress)
        return loss_of_batch(share_of_labels) + loss_of_batch(share_of_labels)

    def report() -> str:
        gap = torch.cat([gaps(body(*batch.inputs), batch) for batch in unseen]).mean()
        return f"{_accuracy(body, unseen)}, {100 * gap:.1f}% above the optimum"

    descend(body, steps, _RATE, loss_at, report)
    return Deconnet(body), [{"planes": shape.planes(0)} for shape in validation.shapes[::20]]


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
    torch.manual_seed(0)
    fit = fitters[options.network]
    network, samples = fit(options.data, options.steps, np.random.default_rng(0))
    export.write_model(network, options.network, samples[0], options.model)
    export.write_samples(network, samples, options.samples)


if __name__ == "__main__":
    main()
