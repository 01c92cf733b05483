"""Answers a JSON list of [question, arguments...] on standard input with a JSON list of answers."""

import json
import sys

import numpy as np
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import Gate, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, random_unitary

LOADERS = {"loads": qasm2.loads, "from_qasm_str": QuantumCircuit.from_qasm_str}


def entries(operator):
    flat = Operator(operator).data.flatten()
    return {"re": flat.real.tolist(), "im": flat.imag.tolist()}


def gate_matrix(name, params):
    classes = {entry.name: entry.constructor for entry in qasm2.LEGACY_CUSTOM_INSTRUCTIONS}
    standard = {name: gate.base_class for name, gate in library.get_standard_gate_name_mapping().items()}
    derived = {
        "hxz": library.HGate,
        "iswapdg": lambda: library.iSwapGate().inverse(),
        "csxdg": lambda: library.CSXGate().inverse(),
        "ccp": lambda angle: library.MCPhaseGate(angle, 2),
        "sy": lambda: library.YGate().power(0.5),
        "sydg": lambda: library.YGate().power(0.5).inverse(),
        "gu": lambda *angles: library.CUGate(*angles).to_matrix()[1::2, 1::2],
    }
    return entries({**standard, **classes, **derived}[name](*params))


def follow(circuit, start):
    """The branches that follow from `start`. A branch is the set of bits that are 1, and its Kraus operator."""
    branches = [start]
    for instruction in circuit.data:
        branches = [after for branch in branches for after in step(circuit, instruction, branch)]
    return branches


def step(circuit, instruction, branch):
    ones, kraus = branch
    operation = instruction.operation
    qubits = [circuit.find_bit(qubit).index for qubit in instruction.qubits]

    def applied(ket, bra):
        return kraus.compose(Operator(np.outer(np.eye(2)[ket], np.eye(2)[bra])), qubits)

    if operation.name == "barrier":
        return [branch]
    if operation.name == "reset":
        return [(ones, applied(0, k)) for k in (0, 1)]
    if operation.name == "measure":
        bit = circuit.find_bit(instruction.clbits[0]).index
        return [(ones - {bit}, applied(0, 0)), (ones | {bit}, applied(1, 1))]
    if operation.name == "if_else":
        register, value = operation.condition
        if sum(1 << k for k, bit in enumerate(register) if circuit.find_bit(bit).index in ones) != value:
            return [branch]
        body = circuit.copy_empty_like().compose(operation.blocks[0], instruction.qubits, instruction.clbits)
        return follow(body, branch)
    return [(ones, kraus.compose(Operator(operation), qubits))]


def meaning_distance(a, b):
    """Between unitaries with the global phase aligned; with several branches, between channels on a random state."""
    left, right = (follow(circuit, (frozenset(), Operator(np.eye(2**circuit.num_qubits)))) for circuit in (a, b))
    if len(left) == len(right) == 1:
        u, v = left[0][1].data, right[0][1].data
        return np.linalg.norm(u * np.exp(1j * np.angle(np.vdot(u, v))) - v, 2)
    state = random_unitary(2**a.num_qubits, seed=1).data[:, 0]
    difference = {}
    for sign, branches in ((1, left), (-1, right)):
        for ones, kraus in branches:
            output = kraus.data @ state
            difference[ones] = difference.get(ones, 0) + sign * np.outer(output, output.conj())
    return sum(np.linalg.norm(part) for part in difference.values())


def distances(original, ours):
    """How far our text is from the original, under each of Qiskit's loaders."""
    expected = QuantumCircuit.from_qasm_str(original)
    return {name: float(meaning_distance(expected, load(ours))) for name, load in LOADERS.items()}


def distance(a, b):
    return float(meaning_distance(*map(QuantumCircuit.from_qasm_str, (a, b))))


def loaded_matrices(source):
    return [entries(load(source)) for load in LOADERS.values()]


def written(circuit):
    return {"source": qasm2.dumps(circuit), **entries(circuit)}


def written_random(seed):
    return written(random_circuit(4, 5, max_operands=4, seed=seed))


def written_standard_gates():
    circuits = []
    for gate in library.get_standard_gate_name_mapping().values():
        if isinstance(gate, Gate) and gate.num_qubits > 0:
            circuit = QuantumCircuit(gate.num_qubits)
            circuit.append(gate.base_class(*(0.3 + 0.9 * k for k in range(len(gate.params)))), circuit.qubits)
            circuits.append(written(circuit))
    return circuits


QUESTIONS = {
    question.__name__: question
    for question in (gate_matrix, distance, distances, loaded_matrices, written_random, written_standard_gates)
}

json.dump([QUESTIONS[name](*arguments) for name, *arguments in json.load(sys.stdin)], sys.stdout)
