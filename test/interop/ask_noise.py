"""Prints Choi matrices and noisy density matrices from Cirq and Aer, for the requests on standard input."""
import json
import sys

import cirq
import numpy as np
from qiskit.quantum_info import Kraus
from qiskit_aer import noise


def choi_of_aer(error):
    """Qiskit stacks columns and puts the input first, so go by Kraus operators, which have no such convention."""
    return cirq.kraus_to_choi(Kraus(error.to_quantumchannel()).data)


def projective(p):
    measured = cirq.operation_to_choi(cirq.MeasurementGate(1, key="m"))
    return p * measured + (1 - p) * cirq.operation_to_choi(cirq.I)


CIRQ = {
    "bitFlip": cirq.bit_flip,
    "phaseFlip": cirq.phase_flip,
    "depolarizing": cirq.depolarize,
    "amplitudeDamping": cirq.amplitude_damp,
    "generalizedAmplitudeDamping": cirq.generalized_amplitude_damp,
    "phaseDamping": cirq.phase_damp,
    # Cirq's first qubit is the high bit.
    "pauli": lambda errors: cirq.asymmetric_depolarize(
        error_probabilities={letters[::-1]: p for letters, p in errors.items()}
    ),
}
AER = {
    "phaseAmplitudeDamping": noise.phase_amplitude_damping_error,
    "thermalRelaxation": noise.thermal_relaxation_error,
    "reset": noise.reset_error,
}


def choi(name, args):
    if name == "projective":
        return projective(*args)
    return cirq.operation_to_choi(CIRQ[name](*args)) if name in CIRQ else choi_of_aer(AER[name](*args))


def density(text):
    circuit = cirq.read_json(json_text=text)
    order = sorted(circuit.all_qubits(), reverse=True)
    return cirq.DensityMatrixSimulator(dtype=np.complex128).simulate(circuit, qubit_order=order).final_density_matrix


def plain(matrix):
    return [[{"re": z.real, "im": z.imag} for z in row] for row in np.asarray(matrix, dtype=complex)]


request = json.load(sys.stdin)
chois = [choi(name, args) for name, *args in request["channels"]]
answer = {
    "chois": [plain(one) for one in chois],
    "superoperators": [plain(cirq.choi_to_superoperator(one)) for one in chois],
    "densities": [plain(density(text)) for text in request["circuits"]],
}
json.dump(answer, sys.stdout)
