"""For each line of JSON on standard input, does that work on a file of samples and prints the seconds that it took."""
import json
import sys
import time
from typing import Callable

import numpy as np

import chain

WORK: dict[str, Callable[[np.ndarray, int], np.ndarray]] = {
    "chain": lambda x, rate: chain.peak_envelope(chain.mra(chain.cleaned(x, rate))),
    "denoise": lambda x, _: chain.denoise(x, 5),
    "mra": lambda x, _: chain.mra(x),
    "notch": lambda x, _: chain.notch(x),
    "resample": chain.resample,
    "hilbert": lambda x, _: chain.hilbert_envelope(x),
}

for line in sys.stdin:
    request = json.loads(line)
    samples = np.fromfile(request["input"])
    started = time.perf_counter()
    result = WORK[request["work"]](samples, request["rate"])
    seconds = time.perf_counter() - started
    if "output" in request:
        result.tofile(request["output"])
    print(seconds, flush=True)
