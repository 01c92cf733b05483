"""python applications_circuits.py DIR: writes MQT Bench's target-independent circuits as OpenQASM 2 (pip install mqt.bench)."""

import sys
from pathlib import Path

from mqt.bench import BenchmarkLevel, get_benchmark
from mqt.bench.benchmarks import get_available_benchmark_names
from qiskit import qasm2, transpile
from qiskit.transpiler import TranspilerError

SIZES = (4, 8, 16)
# Anything else, such as a matrix, is written in these, which every tool reads.
GATES = "u3 u2 u1 p rx ry rz h x y z s sdg t tdg sx cx cy cz ch cp crx cry crz rzz rxx swap ccx cswap".split()
# These grow too fast with their width for the slower peer.
LARGEST = {"grover": 6, "qwalk": 6, "shor": 0, "hrs_cumulative_multiplier": 10, "multiplier": 12}


def first_that_fits(name, size):
    """Some algorithms take only odd widths, or multiples of a number."""
    for qubits in range(size, min(size + 4, LARGEST.get(name, 20) + 1)):
        try:
            circuit = get_benchmark(name, BenchmarkLevel.INDEP, qubits)
            return qubits, qasm2.dumps(transpile(circuit, basis_gates=GATES, optimization_level=0))
        except (ValueError, TranspilerError, qasm2.QASM2ExportError):
            continue
    return None


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name in get_available_benchmark_names():
        for qubits, text in filter(None, (first_that_fits(name, size) for size in SIZES)):
            (folder / f"{name}_{qubits}.qasm").write_text(text + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
