"""Times one simulator on one circuit for bench/simulate.ts: a JSON request a line in, a JSON answer a line out."""

import json
import sys
import time

import numpy as np


def aer(case):
    from qiskit import QuantumCircuit
    from qiskit_aer import AerSimulator

    circuit = QuantumCircuit(case["qubits"])
    for name, qubits, params in case["lines"]:
        getattr(circuit, name)(*params, *qubits)
    circuit.save_statevector()
    simulator = AerSimulator(method="statevector", precision=case["precision"], max_parallel_threads=case["threads"])
    return lambda: simulator.run(circuit, shots=1).result(), lambda result: np.asarray(result.get_statevector())


def in_cirq(case, simulator):
    import cirq

    def u(theta, phi, lam):
        cos, sin = np.cos(theta / 2), np.sin(theta / 2)
        rows = [[cos, -np.exp(1j * lam) * sin], [np.exp(1j * phi) * sin, np.exp(1j * (phi + lam)) * cos]]
        return cirq.MatrixGate(np.array(rows))

    gates = {"u": u, "h": lambda: cirq.H, "cz": lambda: cirq.CZ, "cp": cirq.cphase, "swap": lambda: cirq.SWAP}
    # Cirq's first qubit is the high bit.
    order = cirq.LineQubit.range(case["qubits"])
    circuit = cirq.Circuit(gates[name](*params)(*(order[-1 - q] for q in qubits)) for name, qubits, params in case["lines"])
    return lambda: simulator.simulate(circuit, qubit_order=order), lambda result: result.final_state_vector


def cirq_own(case):
    import cirq

    return in_cirq(case, cirq.Simulator(dtype=np.complex128 if case["precision"] == "double" else np.complex64))


def qsim(case):
    import qsimcirq

    # Its documentation suggests 2 or 3 below 22 qubits, and 3 or 4 from there.
    fused = 3 if case["qubits"] < 22 else 4
    options = qsimcirq.QSimOptions(cpu_threads=case["threads"], max_fused_gate_size=fused)
    return in_cirq(case, qsimcirq.QSimSimulator(options))


def sketch(state):
    parts = np.ascontiguousarray(state).view(state.real.dtype)
    sums = np.zeros(64)
    for start in range(0, len(parts), 1 << 16):
        chunk = parts[start : start + (1 << 16)]
        mixed = np.arange(start, start + len(chunk), dtype=np.uint32) * np.uint32(0x9E3779B1)
        negative = ((mixed ^ (mixed >> 15)) * np.uint32(0x85EBCA6B)) >> 31
        sums += ((1 - 2.0 * negative) * chunk).reshape(-1, 64).sum(axis=0)
    return sums.tolist()


for line in sys.stdin:
    case = json.loads(line)
    run, state_of = {"aer": aer, "cirq": cirq_own, "qsim": qsim}[case["tool"]](case)
    runs = []
    while len(runs) < case["mostRuns"] and sum(runs) < case["enoughSeconds"]:
        start = time.perf_counter()
        result = run()
        runs.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(runs), "sketch": sketch(state_of(result))}), flush=True)
    del result
