"""Reads patterns with input states and outcomes as JSON, and prints the output states that graphix finds."""

import json
import sys

import numpy as np
from graphix import Pattern, command
from graphix.branch_selector import FixedBranchSelector
from graphix.clifford import Clifford
from graphix.fundamentals import Plane
from graphix.measurements import Measurement
from graphix.states import PlanarState


def commands_of(c):
    """Angles arrive in units of pi, as graphix takes them."""
    kind, node = c["kind"], c.get("node")
    if kind == "N":
        return [command.N(node, PlanarState(Plane[c["plane"]], c["angle"]))]
    if kind == "E":
        return [command.E(tuple(c["nodes"]))]
    if kind == "M":
        return [command.M(node, getattr(Measurement, c["plane"])(c["angle"]), set(c["s"]), set(c["t"]))]
    if kind == "C":
        words = {"sx": ["H", "S", "H"], "sxdg": ["H", "SDG", "H"]}
        names = [name for gate in c["gates"] for name in words.get(gate, [gate.upper()])]
        return [command.C(node, getattr(Clifford, name)) for name in names]
    return [getattr(command, kind)(node, set(c["domain"]))]


def reversed_bits(state, qubits):
    """In graphix the first qubit is the high bit."""
    return np.asarray(state).reshape([2] * qubits).transpose().flatten()


def simulate(question):
    inputs, outputs = question["inputs"], question["outputs"]
    commands = [each for c in question["commands"] for each in commands_of(c)]
    pattern = Pattern(input_nodes=inputs, cmds=commands, output_nodes=outputs)
    state = pattern.simulate(
        input_state=reversed_bits(np.array(question["re"]) + 1j * np.array(question["im"]), len(inputs)),
        branch_selector=FixedBranchSelector(dict(question["outcomes"])),
        optimized=False,
    )
    amplitudes = reversed_bits(state.flatten(), len(outputs))
    return [[{"re": z.real, "im": z.imag}] for z in amplitudes]


json.dump([simulate(question) for question in json.load(sys.stdin)], sys.stdout)
