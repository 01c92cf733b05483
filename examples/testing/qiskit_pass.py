"""A Qiskit pass as a filter, for `zxfold fuzz --command "python qiskit_pass.py"`: OpenQASM 2 in, OpenQASM 2 out."""

import sys

from qiskit import qasm2
from qiskit.circuit.library import CXGate, HGate, TdgGate, TGate
from qiskit.transpiler import PassManager
from qiskit.transpiler.passes import InverseCancellation

# Put your own passes here.
passes = PassManager([InverseCancellation([HGate(), CXGate(), (TGate(), TdgGate())])])

circuit = qasm2.loads(sys.stdin.read(), custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
print(qasm2.dumps(passes.run(circuit)))
