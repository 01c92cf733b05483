"""python optimize_peers.py TOOL: one peer's optimizer, as jobs for runner.ts.

Each tool is three functions: OpenQASM to its own type, the work that is timed, and its result to OpenQASM.
"""

import sys
from functools import cache
from pathlib import Path

from fork_server import serve


def pyzx():
    import pyzx as zx

    def work(circuit):
        graph = circuit.to_graph()
        zx.full_reduce(graph)
        return zx.extract_circuit(graph)

    return zx.Circuit.from_qasm, work, lambda circuit: circuit.to_basic_gates().to_qasm()


def quizx():
    import pyzx  # noqa: F401 (QuiZX returns a PyZX circuit, and would import it in every job.)
    import quizx as zx

    def work(graph):
        zx.full_simp(graph)
        return zx.extract_circuit(graph)

    return zx.qasm, work, lambda circuit: circuit.to_basic_gates().to_qasm()


def qiskit():
    from qiskit import QuantumCircuit, qasm2
    from qiskit.transpiler import generate_preset_pass_manager

    # Building this starts threads, which a fork would lose. So each job builds it, during its warm-up.
    @cache
    def manager():
        return generate_preset_pass_manager(
            optimization_level=3,
            basis_gates=["u3", "cx"],
            routing_method="none",  # With routing, level 3 would drop swaps and relabel the outputs.
            qubits_initially_zero=False,
            seed_transpiler=1,
        )

    return QuantumCircuit.from_qasm_str, lambda circuit: manager().run(circuit), qasm2.dumps


def tket():
    from pytket import OpType
    from pytket.passes import AutoRebase, DecomposeBoxes, FullPeepholeOptimise
    from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str

    width = 100_000
    optimise = FullPeepholeOptimise(allow_swaps=False)

    def work(circuit):
        DecomposeBoxes().apply(circuit)
        optimise.apply(circuit)
        return circuit

    def write(circuit):
        # The pass can relabel wires even without allow_swaps, and OpenQASM would lose that.
        circuit.replace_implicit_wire_swaps()
        AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
        return circuit_to_qasm_str(circuit, maxwidth=width)

    return lambda source: circuit_from_qasm_str(source, maxwidth=width), work, write


def main(tool):
    read, work, write = {peer.__name__: peer for peer in (pyzx, quizx, qiskit, tket)}[tool]()

    def prepare(request):
        work(read(request["warmUp"]))
        circuit = read(Path(request["input"]).read_text())

        def save(output):
            Path(request["output"]).write_text(write(output))

        return lambda: work(circuit), save

    serve(prepare)


if __name__ == "__main__":
    main(sys.argv[1])
