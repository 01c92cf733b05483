"""T-counts and CPU time of pygridsynth, for bench/synthesis-rotations.ts. One JSON request in, one answer out."""

import json
import sys
import time

import mpmath
from pygridsynth.gridsynth import gridsynth_gates

request = json.load(sys.stdin)


def run(angles, error, up_to_phase):
    start = time.process_time()
    words = [gridsynth_gates(mpmath.mpf(angle), mpmath.mpf(error), up_to_phase=up_to_phase) for angle in angles]
    return {"counts": [word.count("T") for word in words], "seconds": (time.process_time() - start) / len(angles)}


run(request["warmUp"], 1e-10, True)
json.dump(
    [[run(group["angles"], group["error"], free) for free in (True, False)] for group in request["groups"]], sys.stdout
)
