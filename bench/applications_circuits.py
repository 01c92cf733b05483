"""python applications_circuits.py DIR: writes MQT Bench's target-independent circuits as OpenQASM 2 (pip install mqt.bench)."""

import sys
from pathlib import Path

from mqt.bench import BenchmarkLevel, get_benchmark
from mqt.bench.benchmarks import get_available_benchmark_names
from qiskit import qasm2

SIZES = (4, 8, 16)
# These grow too fast with their width for the slower peer.
LARGEST = {"grover": 6, "qwalk": 6, "shor": 0, "hrs_cumulative_multiplier": 10, "multiplier": 12}


def first_that_fits(name, size):
    """Some algorithms take only odd widths, or multiples of a number."""
    for qubits in range(size, min(size + 4, LARGEST.get(name, 20) + 1)):
        try:
            return qubits, qasm2.dumps(get_benchmark(name, BenchmarkLevel.INDEP, qubits))
        except (ValueError, qasm2.QASM2ExportError):
            continue
    return None


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name in get_available_benchmark_names():
        for qubits, text in filter(None, (first_that_fits(name, size) for size in SIZES)):
            (folder / f"{name}_{qubits}.qasm").write_text(text + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
