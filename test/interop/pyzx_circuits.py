"""Reads .qc and Quipper texts with PyZX, and has it write each circuit again. Answers with JSON."""
import json
import sys

from pyzx.circuit.qcparser import parse_qc
from pyzx.circuit.quipperparser import parse_quipper_block


def answer(form, text):
    circuit = parse_qc(text) if form == "qc" else parse_quipper_block(text.strip().splitlines())
    # PyZX has qubit 0 as the high bit of an index.
    order = [int(format(k, f"0{circuit.qubits}b")[::-1], 2) for k in range(2**circuit.qubits)]
    matrix = circuit.to_matrix()[order][:, order]
    return {
        "re": matrix.real.flatten().tolist(),
        "im": matrix.imag.flatten().tolist(),
        "text": circuit.to_qc() if form == "qc" else circuit.to_quipper(),
    }


json.dump([answer(*question) for question in json.load(sys.stdin)], sys.stdout)
