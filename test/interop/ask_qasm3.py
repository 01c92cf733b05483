"""Loads OpenQASM 3 in Qiskit, and writes some. Each circuit is described by its Kraus operators, by final bits."""

import json
import sys

import numpy as np
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm3
from qiskit.circuit import Clbit, Parameter
from qiskit.circuit.classical import expr
from qiskit.circuit.library import MCXGate, RYGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Operator

VALUES = {"a": 0.731, "b": -2.417}


def run(circuit, qubits, bits, paths):
    """Each path is a matrix and the value of the bits."""
    for item in circuit.data:
        op = item.operation
        on = [qubits[circuit.find_bit(q).index] for q in item.qubits]
        into = [bits[circuit.find_bit(c).index] for c in item.clbits]
        if op.name == "if_else":
            subject, wanted = op.condition
            tested = [bits[circuit.find_bit(c).index] for c in ([subject] if isinstance(subject, Clbit) else subject)]
            sides = [[], []]
            for path in paths:
                sides[sum((path[1] >> c & 1) << k for k, c in enumerate(tested)) != int(wanted)].append(path)
            paths = [p for k in (0, 1) for p in (run(op.blocks[k], on, into, sides[k]) if k < len(op.blocks) else sides[k])]
        elif op.name in ("measure", "reset"):
            forks = []
            for outcome in (0, 1):
                kraus = np.zeros((2, 2))
                kraus[outcome if into else 0, outcome] = 1
                for matrix, value in paths:
                    stored = value & ~(1 << into[0]) | outcome << into[0] if into else value
                    forks.append((matrix.compose(Operator(kraus), on), stored))
            paths = [path for path in forks if np.abs(path[0].data).max() > 1e-12]
        elif op.name not in ("barrier", "delay"):
            paths = [(matrix.compose(Operator(op), on), value) for matrix, value in paths]
    return [(matrix * np.exp(1j * float(circuit.global_phase)), value) for matrix, value in paths]


def describe(circuit):
    bound = circuit.assign_parameters({p: VALUES[p.name] for p in circuit.parameters})
    start = [(Operator(np.eye(2**bound.num_qubits)), 0)]
    paths = run(bound, range(bound.num_qubits), range(bound.num_clbits), start)
    return [{"bits": value, "re": m.data.real.ravel().tolist(), "im": m.data.imag.ravel().tolist()} for m, value in paths]


def examples():
    """Pairs of a circuit to write, and one with the same meaning that `run` can follow."""
    a, b = Parameter("a"), Parameter("b")
    standard = QuantumCircuit(5)
    for name, gate in get_standard_gate_name_mapping().items():
        if name not in ("measure", "reset", "delay", "global_phase"):
            angles = [0.3 + 0.4 * k for k in range(len(gate.params))]
            standard.append(gate.base_class(*angles), [(k + len(name)) % 5 for k in range(gate.num_qubits)])
    standard.append(MCXGate(3, ctrl_state=5), [3, 1, 0, 2])
    standard.append(RYGate(0.4).control(2, ctrl_state=1, annotated=False), [0, 4, 2])
    standard.rzz(2 * a - b / 3, 0, 1)
    standard.delay(160, 0)
    yield standard, standard

    def start():
        circuit = QuantumCircuit(QuantumRegister(2, "q"), ClassicalRegister(2, "c"))
        circuit.h([0, 1])
        circuit.measure([0, 1], [0, 1])
        return circuit

    rich, plain = start(), start()
    c = rich.cregs[0]
    with rich.if_test(expr.logic_or(expr.greater(c, 2), expr.logic_not(c[0]))) as otherwise:
        rich.rx(0.3, 0)
    with otherwise:
        rich.h(1)
    with rich.switch(c) as case:
        with case(0, 3):
            rich.ry(0.5, 1)
        with case(case.DEFAULT):
            rich.sx(0)
    with rich.for_loop(range(0, 5, 2)):
        rich.rx(0.2, 1)
    for value in range(4):
        with plain.if_test((plain.cregs[0], value)):
            plain.h(1) if value == 1 else plain.rx(0.3, 0)
            plain.ry(0.5, 1) if value in (0, 3) else plain.sx(0)
    plain.rx(0.6, 1)
    yield rich, plain


json.dump(
    {
        "loaded": [describe(qasm3.loads(text)) for text in json.load(sys.stdin)],
        "written": [{"text": qasm3.dumps(rich), "paths": describe(plain)} for rich, plain in examples()],
    },
    sys.stdout,
)
