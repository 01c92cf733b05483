"""Answers one JSON object on standard input with what Qiskit, Aer and Cirq make of it. Matrices are rows of [re, im]."""

import json
import sys

import cirq
import numpy as np
from cirq.qis import noise_utils
from qiskit import QuantumCircuit
from qiskit import quantum_info as qi
from qiskit_aer import AerSimulator
from qiskit_aer.backends.backendproperties import AerBackendProperties
from qiskit_aer.noise import NoiseModel, depolarizing_error
from qiskit_aer.noise.device import basic_device_readout_errors


def matrix(rows):
    return np.array(rows) @ [1, 1j]


def pairs(array):
    array = np.asarray(array)
    return np.stack([array.real, array.imag], axis=-1).tolist()


def measures(given):
    a, b = (qi.DensityMatrix(matrix(each), dims=(3, 2, 2)) for each in given["densities"])
    ket = matrix(given["ket"])[:, 0]
    first, second = (qi.Kraus([matrix(each) for each in channel]) for channel in given["channels"])
    target = qi.Operator(matrix(given["target"]))
    turns = [cirq.axis_angle(matrix(each)) for each in given["turns"]]
    decay = noise_utils.pauli_error_to_decay_constant(0.03, 2)
    return {
        "fidelity": [qi.state_fidelity(a, b), cirq.fidelity(a.data, b.data, qid_shape=(12,))],
        "entropy": [qi.entropy(a), cirq.von_neumann_entropy(a.data, qid_shape=(12,))],
        "purity": qi.purity(a).real,
        "distance": np.abs(np.linalg.eigvalsh(a.data - b.data)).sum() / 2,
        "traced": pairs(qi.partial_trace(a, [1]).data),
        "entanglement": qi.entropy(qi.partial_trace(qi.Statevector(ket), [1, 2])),
        "bloch": [qi.Statevector(ket).expectation_value(qi.Pauli(axis), [0]).real for axis in "XYZ"],
        # Cirq's first qubit is the high bit.
        "cirqBloch": cirq.bloch_vector_from_state_vector(ket, 2).tolist(),
        "process": [qi.process_fidelity(first, target), qi.process_fidelity(first, second)],
        "average": qi.average_gate_fidelity(first, target),
        "turns": [[*turn.axis, turn.angle, *pairs(turn.global_phase)] for turn in turns],
        "decay": decay,
        "xeb": noise_utils.decay_constant_to_xeb_fidelity(decay, 2),
        "averageError": noise_utils.average_error(decay, 2),
        "aerPauliError": 1 - qi.process_fidelity(depolarizing_error(0.03, 2).to_quantumchannel()),
        "decoherence": [noise_utils.pauli_error_from_t1(3, 50), noise_utils.decoherence_pauli_error(50, 25, 3)],
    }


def backend(given):
    properties = AerBackendProperties.from_dict(given["properties"])
    model = NoiseModel.from_backend_properties(properties, temperature=given["temperature"], dt=given["dt"])
    circuit = QuantumCircuit(3)
    for name, *arguments in given["steps"]:
        getattr(circuit, name)(*arguments)
    circuit.save_density_matrix()
    result = AerSimulator(method="density_matrix", noise_model=model, max_parallel_threads=1).run(circuit).result()
    return {
        "density": pairs(result.data()["density_matrix"]),
        "readout": [error.probabilities.tolist() for _, error in basic_device_readout_errors(properties)],
    }


question = json.load(sys.stdin)
json.dump({"measures": measures(question), "backends": [backend(each) for each in question["backends"]]}, sys.stdout)
