"""Routes the jobs on standard input with Qiskit's SabreLayout and SabreSwap, set as at optimization level 3."""

import json
import sys
import time

from qiskit import QuantumCircuit
from qiskit.converters import circuit_to_dag
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import SabreLayout


def route(qasm, edges):
    dag = circuit_to_dag(QuantumCircuit.from_qasm_str(qasm))
    coupling = CouplingMap(edges)
    coupling.make_symmetric()
    # Given no routing pass, SabreLayout also runs SabreSwap, with swap_trials trials.
    sabre = SabreLayout(coupling, max_iterations=4, layout_trials=20, swap_trials=20, seed=0)
    start = time.process_time()
    routed = sabre.run(dag)
    return {"added": 3 * routed.count_ops().get("swap", 0), "seconds": time.process_time() - start}


json.dump([route(**job) for job in json.load(sys.stdin)], sys.stdout)
