"""Reads circuits as JSON, and prints Perceval's amplitude for each output pattern that they list."""
import json
import sys

import perceval as pcvl
from perceval.backends import SLOSBackend

SPLITTERS = {"splitterRx": pcvl.BS.Rx, "splitterRy": pcvl.BS.Ry, "splitterH": pcvl.BS.H}


def component(gate):
    if gate["name"] == "interferometer":
        return pcvl.Unitary(pcvl.Matrix([[complex(z["re"], z["im"]) for z in row] for row in gate["unitary"]]))
    return SPLITTERS.get(gate["name"], pcvl.PS)(gate["angle"])


def amplitudes(case):
    circuit = pcvl.Circuit(len(case["input"]))
    for gate in case["gates"]:
        circuit.add(gate["modes"][0], component(gate))
    backend = SLOSBackend()
    backend.set_circuit(circuit)
    backend.set_input_state(pcvl.BasicState(case["input"]))
    values = (backend.prob_amplitude(pcvl.BasicState(pattern)) for pattern in case["outputs"])
    return [{"re": z.real, "im": z.imag} for z in values]


print(json.dumps([amplitudes(case) for case in json.load(sys.stdin)]))
