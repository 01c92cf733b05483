"""Prints what Stim finds for seeded random Clifford circuits, and how often the detectors of noisy codes fire."""
import json
import random

import numpy as np
import stim

random.seed(1)
GATES = sorted((name, 1 + gate.is_two_qubit_gate) for name, gate in stim.gate_data().items() if gate.is_unitary and not gate.takes_pauli_targets)


def state(qubits, size):
    lines = [f"I {qubits - 1}"]
    for name, width in random.choices(GATES, k=size):
        lines.append(" ".join([name, *map(str, random.sample(range(qubits), width))]))
    simulator = stim.TableauSimulator(seed=1)
    simulator.do(stim.Circuit("\n".join(lines)))
    measurements = []
    for qubit in random.sample(range(qubits), qubits):
        chance = (1 - simulator.peek_z(qubit)) / 2
        measurements.append([qubit, chance, int(simulator.measure(qubit))])
        if len(measurements) == qubits // 3:
            stabilizers = [str(pauli) for pauli in simulator.canonical_stabilizers()]
    return {"text": "\n".join(lines), "measurements": measurements, "stabilizers": stabilizers}


def code(task):
    circuit = stim.Circuit.generated(
        task,
        distance=3,
        rounds=3,
        after_clifford_depolarization=0.01,
        before_round_data_depolarization=0.02,
        before_measure_flip_probability=0.015,
        after_reset_flip_probability=0.005,
    )
    events = circuit.compile_detector_sampler(seed=1).sample(200_000)
    pairs = events & np.roll(events, -1, axis=1)
    ones = circuit.compile_sampler(seed=1).sample(200_000)
    return {"text": str(circuit), "rates": [*events.mean(axis=0), *pairs.mean(axis=0), *ones.mean(axis=0)]}


states = [state(qubits, size) for qubits, size in [(6, 40), (33, 150), (70, 300), (70, 3000)]]
codes = [code(task) for task in ["surface_code:rotated_memory_x", "surface_code:unrotated_memory_z", "color_code:memory_xyz"]]
print(json.dumps({"states": states, "codes": codes}))
