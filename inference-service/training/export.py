"""Writes a network as ONNX, with samples against which Java's tests compare its outputs."""

import gzip
import io
import json
from pathlib import Path

import onnx
import torch
from torch import Tensor, nn

# Those of the examples. The Java class Model makes its inputs by the version that a file states.
_INPUTS_VERSIONS = {"neural": "1", "deconnet": "2"}

_FREE_AXES = {
    "pairs": ["batch", "orders", "vehicles"],
    "links": ["batch", "orders", "orders"],
    "planes": ["batch"],
}


def write_model(network: nn.Module, name: str, inputs: dict[str, Tensor], file: Path) -> None:
    axes = {key: dict(enumerate(_FREE_AXES[key])) for key in inputs}
    axes["scores"] = next(iter(axes.values()))
    exported = io.BytesIO()
    torch.onnx.export(
        network,
        tuple(inputs.values()),
        exported,
        input_names=list(inputs),
        output_names=["scores"],
        dynamic_axes=axes,
        opset_version=17,
    )
    model = onnx.load_from_string(exported.getvalue())
    onnx.helper.set_model_props(
        model, {"yardmaster.architecture": name, "yardmaster.inputs": _INPUTS_VERSIONS[name]}
    )
    onnx.checker.check_model(model)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(model.SerializeToString())


def write_samples(network: nn.Module, samples: list[dict[str, Tensor]], file: Path) -> None:
    """Each sample is a batch of one."""

    def described(tensor: Tensor) -> dict[str, object]:
        return {"shape": list(tensor.shape[1:]), "values": tensor.flatten().tolist()}

    with torch.no_grad():
        entries = [
            {
                "inputs": [described(tensor) for tensor in inputs.values()],
                "scores": described(network(*inputs.values())),
            }
            for inputs in samples
        ]
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(gzip.compress(json.dumps(entries).encode(), mtime=0))
