"""With no input, prints circuits that Stim writes. Given pairs of circuits, says of each whether they mean the same."""
import json
import sys

import stim


def examples():
    for gate in stim.gate_data().values():
        for name in gate.aliases:
            if gate.takes_pauli_targets and gate.is_unitary:
                yield f"{name} X0*!Y2*Z1 Y1 X0*Z1*Z0*X1"
            elif gate.is_unitary:
                yield f"{name} 1 0"
            elif (gate.produces_measurements or gate.is_reset) and name[0] in "MR" and name not in ("MPP", "MPAD"):
                yield f"{name} {'!' if gate.produces_measurements else ''}1 0"
    yield "MPP !X0*Y1*Z2 X0*Y0*Z0*X1*Y1*Z1 Y2 X0*X1\nMPAD 1 0"
    yield "M 0 !1\nCX rec[-1] 2\nCY rec[-2] 3\nCZ 4 rec[-1]\nXCZ 5 rec[-2]\nYCZ 6 rec[-1]"
    yield """R 0 1 2
        X_ERROR[a\\Cb](0.01) 0
        Y_ERROR(0.02) 1
        Z_ERROR(0.03) 2
        PAULI_CHANNEL_1(0.01, 0.02, 0.03) 2
        PAULI_CHANNEL_2(0.01, 0, 0, 0.02, 0, 0, 0.03, 0, 0, 0, 0, 0, 0.04, 0, 0) 0 2
        E(0.1) X0 Y1
        ELSE_CORRELATED_ERROR(0.2) X2
        HERALDED_ERASE(0.01) 0
        HERALDED_PAULI_CHANNEL_1(0.01, 0.02, 0.03, 0.04) 1
        I_ERROR(0.1) 0
        II_ERROR 0 1
        CX sweep[3] 1
        MZZ(0.01) 0 1
        MPAD(0.02) 0
        M(0.03) 0 1 2
        REPEAT 2 {
            DETECTOR[d](1, 2) rec[-1] rec[-7]
            SHIFT_COORDS(1)
        }
        DETECTOR rec[-2] rec[-6]
        DETECTOR rec[-4] rec[-5]
        OBSERVABLE_INCLUDE(1) rec[-3] Z2"""
    noise = ["after_clifford_depolarization", "before_round_data_depolarization"]
    noise += ["before_measure_flip_probability", "after_reset_flip_probability"]
    for code in ["repetition_code:memory", "surface_code:rotated_memory_x", "surface_code:unrotated_memory_z", "color_code:memory_xyz"]:
        rates = {name: 0.001 * (k + 1) for k, name in enumerate(noise)}
        yield str(stim.Circuit.generated(code, distance=3, rounds=4, **rates))


def meaning(text):
    circuit = stim.Circuit(text).without_tags().flattened()
    if circuit.num_detectors == 0:
        return circuit.num_qubits, circuit.flow_generators()
    model = circuit.detector_error_model(approximate_disjoint_errors=True)
    return circuit.num_qubits, circuit.num_measurements, circuit.get_final_qubit_coordinates(), model


pairs = json.load(sys.stdin)
print(json.dumps([meaning(a) == meaning(b) for a, b in pairs] if pairs else list(examples())))
