"""Runs qudit JSON in Cirq. Each gate comes from Cirq's own qudit gates, or from SciPy."""
import itertools
import json
import sys
from fractions import Fraction
from functools import reduce

import cirq
import numpy as np
from scipy.linalg import dft, expm


def radians(angle):
    return float(Fraction(angle.get("pi", "0"))) * np.pi + angle.get("radians", 0)


def gell_mann(d):
    unit = lambda j, k: np.outer(np.eye(d)[j], np.eye(d)[k])
    for k in range(1, d):
        for j in range(k):
            yield unit(j, k) + unit(k, j)
            yield -1j * unit(j, k) + 1j * unit(k, j)
        yield np.diag([1] * k + [-k] + [0] * (d - k - 1)) * np.sqrt(2 / (k * (k + 1)))


def shift(d):
    return cirq.unitary(cirq.XPowGate(dimension=d))


def clock(d):
    return cirq.unitary(cirq.ZPowGate(dimension=d))


def matrix(gate, shape):
    name, d = gate["name"], shape[0]
    if name == "rz":
        return cirq.unitary(cirq.ZPowGate(dimension=d, exponent=radians(gate["angle"]) * d / (2 * np.pi)))
    if name == "rotation":
        factors = [list(gell_mann(size))[g - 1] for g, size in zip(gate["generators"], shape)]
        return expm(-0.5j * radians(gate["angle"]) * reduce(np.kron, factors[::-1]))
    if name == "unitary":
        base = np.array(gate["rows"]) @ [1, 1j]
    else:
        base = dft(d, "sqrtn").conj() if name == "fourier" else {"shift": shift, "clock": clock}[name](d)
    return np.linalg.matrix_power(base, gate.get("power", 1))


class Kraus(cirq.Gate):
    def __init__(self, channel, shape):
        p, d, name = channel["probability"], int(np.prod(shape)), channel["name"]
        power = np.linalg.matrix_power
        if name == "erasure":
            errors = [power(shift(d), channel["level"]) @ k for k in cirq.kraus(cirq.ResetChannel(d))]
        elif name == "depolarizing":
            errors = [power(shift(d), a) @ power(clock(d), b) / d for a in range(d) for b in range(d)]
        else:
            errors = [shift(d) if name == "flip" else clock(d)]
        self.shape, self.operators = shape, [np.sqrt(1 - p) * np.eye(d)] + [np.sqrt(p) * e for e in errors]

    def _qid_shape_(self):
        return self.shape

    def _kraus_(self):
        return self.operators


def operations(operation, wires):
    # Cirq's first qudit is the high digit.
    targets = [wires[k] for k in operation["wires"]][::-1]
    shape = cirq.qid_shape(targets)
    if operation["kind"] == "channel":
        yield Kraus(operation, shape).on(*targets)
        return
    once = matrix(operation, shape[::-1])
    controls = [wires[k] for k in operation.get("controls", [])]
    for levels in itertools.product(*(range(control.dimension) for control in controls)):
        gate = cirq.MatrixGate(np.linalg.matrix_power(once, int(np.prod(levels))), qid_shape=shape)
        yield gate.on(*targets).controlled_by(*controls, control_values=levels)


def final_density(document):
    wires = [cirq.LineQid(k, wire["dimension"]) for k, wire in enumerate(document["wires"])]
    circuit = cirq.Circuit(operations(operation, wires) for operation in document["operations"])
    simulator = cirq.DensityMatrixSimulator(dtype=np.complex128, split_untangled_states=False)
    density = simulator.simulate(circuit, qubit_order=wires[::-1]).final_density_matrix
    return [[{"re": z.real, "im": z.imag} for z in row] for row in density]


json.dump([final_density(json.loads(text)) for text in json.load(sys.stdin)], sys.stdout)
