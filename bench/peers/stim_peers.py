"""Stim's side of methods.ts: for each distance, its noisy surface code, and the seconds that it takes to sample that."""
import json
import sys
import time

import stim

NOISE = [
    "after_clifford_depolarization",
    "after_reset_flip_probability",
    "before_measure_flip_probability",
    "before_round_data_depolarization",
]


def sampled(distance, shots):
    noise = dict.fromkeys(NOISE, 0.001)
    circuit = stim.Circuit.generated("surface_code:rotated_memory_z", distance=distance, rounds=distance, **noise)
    start = time.perf_counter()
    circuit.compile_sampler(seed=1).sample(shots, bit_packed=True)
    return {"source": str(circuit), "seconds": time.perf_counter() - start}


request = json.load(sys.stdin)
json.dump([sampled(distance, request["shots"]) for distance in request["distances"]], sys.stdout)
