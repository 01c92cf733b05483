"""Qiskit's side of synthesis/controls.ts: numbers of controls in, and for each the CNOT count of every case."""
import json
import sys

from qiskit import QuantumCircuit, synthesis, transpile


def rotation(method, controls):
    circuit = QuantumCircuit(controls + 1)
    getattr(circuit, method)(0.3, list(range(controls)), controls)
    return circuit


def cnots(controls):
    circuits = {
        "x, 1 clean": synthesis.synth_mcx_1_clean_kg24(controls),
        "x, many dirty": synthesis.synth_mcx_n_dirty_i15(controls),
        "x, 1 dirty": synthesis.synth_mcx_1_dirty_kg24(controls),
        "x": synthesis.synth_mcx_noaux_hp24(controls),
        "p": rotation("mcp", controls),
        "rz": rotation("mcrz", controls),
    }
    lowering = {"basis_gates": ["u", "cx"], "optimization_level": 0, "qubits_initially_zero": False}
    return {name: transpile(circuit, **lowering).count_ops()["cx"] for name, circuit in circuits.items()}


json.dump([cnots(controls) for controls in json.load(sys.stdin)], sys.stdout)
