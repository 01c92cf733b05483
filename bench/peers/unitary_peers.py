"""Qiskit's side of synthesis/unitary.ts: groups of matrices on standard input, and for each group its outcome."""
import json
import math
import sys
import time

import numpy as np
from qiskit.quantum_info import Operator
from qiskit.synthesis import qs_decomposition, two_qubit_cnot_decompose


def outcome(group, passes):
    size = math.isqrt(len(group[0][0]))
    matrices = [(np.array(re) + 1j * np.array(im)).reshape(size, size) for re, im in group]
    synthesize = two_qubit_cnot_decompose if size == 4 else qs_decomposition
    circuits = [synthesize(matrix) for matrix in matrices]
    start = time.process_time()
    for _ in range(passes):
        for matrix in matrices:
            synthesize(matrix)
    seconds = (time.process_time() - start) / passes / len(matrices)
    return {
        "cnots": [circuit.num_nonlocal_gates() for circuit in circuits],
        "error": max(float(np.linalg.norm(Operator(c).data - m)) for c, m in zip(circuits, matrices)),
        "seconds": seconds,
    }


request = json.load(sys.stdin)
json.dump([outcome(group, request["passes"]) for group in request["groups"]], sys.stdout)
