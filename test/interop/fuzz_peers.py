"""Other optimizers, from OpenQASM 2 to OpenQASM 2, for `zxfold fuzz`.

python fuzz_peers.py PEER            filters standard input
python fuzz_peers.py --serve SOCKET  imports once, and answers fuzz_client.py until standard input ends
"""

import os
import signal
import socket
import sys
import threading
import traceback
from functools import cache
from pathlib import Path

SECONDS_A_CALL = 30


@cache
def level_three():
    """Qiskit as the benchmarks set it up."""
    sys.path.append(str(Path(__file__).parents[2] / "bench" / "peers"))
    import optimize_peers

    return optimize_peers.qiskit()


def qiskit(source):
    read, work, write = level_three()
    return write(work(read(source)))


def broken_qiskit(source):
    """A planted fault: S is not its own inverse."""
    from qiskit import QuantumCircuit, qasm2
    from qiskit.converters import circuit_to_dag, dag_to_circuit
    from qiskit.transpiler import TransformationPass

    class CancelPairs(TransformationPass):
        def run(self, dag):
            for name in ("h", "x", "s"):
                for run in dag.collect_runs([name]):
                    for node in run[len(run) % 2 :]:
                        dag.remove_op_node(node)
            return dag

    return qasm2.dumps(dag_to_circuit(CancelPairs().run(circuit_to_dag(QuantumCircuit.from_qasm_str(source)))))


def tket(source, keep_permutation=False):
    from pytket import OpType
    from pytket.passes import AutoRebase, DecomposeBoxes, FullPeepholeOptimise
    from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str

    circuit = circuit_from_qasm_str(source)
    DecomposeBoxes().apply(circuit)
    FullPeepholeOptimise(allow_swaps=False).apply(circuit)
    if keep_permutation:
        circuit.replace_implicit_wire_swaps()
    AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
    return circuit_to_qasm_str(circuit)


def tket_with_swaps(source):
    """The pass may permute wires even under allow_swaps=False, and the OpenQASM writer leaves that out."""
    return tket(source, keep_permutation=True)


def pyzx_full_reduce(source):
    import pyzx as zx

    graph = zx.Circuit.from_qasm(source).to_graph()
    zx.full_reduce(graph)
    return zx.extract_circuit(graph).to_basic_gates().to_qasm()


def pyzx_basic(source):
    import pyzx as zx

    return zx.basic_optimization(zx.Circuit.from_qasm(source).to_basic_gates()).to_basic_gates().to_qasm()


PEERS = {peer.__name__: peer for peer in (qiskit, broken_qiskit, tket, tket_with_swaps, pyzx_full_reduce, pyzx_basic)}


def answer(listener):
    while True:
        connection, _ = listener.accept()
        with connection, connection.makefile() as request:
            peer, source = request.readline().strip(), request.read()
            signal.alarm(SECONDS_A_CALL)
            try:
                reply = "0" + PEERS[peer](source)
            except BaseException:  # A panic in Rust is not an Exception.
                reply = "1" + traceback.format_exc()
            signal.alarm(0)
            connection.sendall(reply.encode())


def serve(path):
    """A worker answers, and is replaced if a peer crashes or hangs it."""
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(path)
    listener.listen()
    print("ready", flush=True)
    watched, held = os.pipe()

    def leave_after(descriptor):
        threading.Thread(target=lambda: (os.read(descriptor, 1), os._exit(0)), daemon=True).start()

    leave_after(0)
    while True:
        if os.fork() == 0:
            os.close(held)
            leave_after(watched)
            try:
                answer(listener)
            finally:
                os._exit(1)
        os.wait()


if __name__ == "__main__":
    if sys.argv[1] == "--serve":
        serve(sys.argv[2])
    else:
        print(PEERS[sys.argv[1]](sys.stdin.read()))
