"""PythonicDISORT as a solver for `milne run --exec`. The size is its count of streams.

PythonicDISORT is by Dion J. X. Ho: `pip install PythonicDISORT`.
"""

from __future__ import annotations

import json
import math
import sys
from typing import Any

import numpy as np
from PythonicDISORT import pydisort  # type: ignore

GREETING = {
    "protocol": 1,
    "name": "pythonic-disort",
    "description": "PythonicDISORT, with isotropic scattering",
    "discretises": "direction",
}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    albedo, streams, source = request["albedo"], request["size"], request["source"]
    if request["kernel"]["type"] != "e1" or source["type"] not in ("beam", "isotropic"):
        return {"unsupported": "the kernel must be e1, and the free term a beam or isotropic"}
    if albedo >= 1 or streams % 2 == 1:
        return {"unsupported": "the albedo must be below 1, and the size even"}

    # The beam's flux of 4 pi makes Q the mean intensity, as unit isotropic light does.
    beam = source["type"] == "beam"
    mu0 = source["mu"] if beam else 1.0
    isotropic_phase = np.eye(1, streams)
    _, _, _, intensity = pydisort(
        request["thickness"], albedo, streams, isotropic_phase, mu0, 4 * math.pi if beam else 0, 0,
        b_neg=0 if beam else 1, only_flux=True)[:4]

    # Its directions are Gauss's nodes on (0, 1), upwards and then downwards.
    _, weights = np.polynomial.legendre.leggauss(streams // 2)  # type: ignore
    depths = np.array(request["depths"], dtype=float)
    mean = np.tile(weights, 2) @ intensity(depths).reshape(streams, -1) / 4
    if beam:
        mean += np.exp(-depths / mu0)
    return {"values": mean.tolist(), "unknowns": streams}


def main() -> None:
    print(json.dumps(GREETING), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
