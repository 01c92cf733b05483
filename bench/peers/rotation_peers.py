"""T-counts and CPU time of pygridsynth, for synthesis/rotations.ts. One JSON request in, one answer out."""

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
# Its results are within half of its epsilon in the operator norm, so like for like is twice our error.
answer = [[run(g["angles"], 2 * g["error"], True), run(g["angles"], g["error"], False)] for g in request["groups"]]
json.dump(answer, sys.stdout)
