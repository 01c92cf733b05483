"""python pattern_peers.py: graphix, as jobs for runner.ts."""

import time

from fork_server import serve
from graphix import Circuit, Pattern
from graphix.clifford import Clifford
from graphix.command import C, CommandKind, E, M, N, X, Z
from graphix.measurements import Measurement

COMMANDS = {
    "N": N,
    "E": lambda a, b: E((a, b)),
    "M": lambda node, plane, angle, s, t: M(node, getattr(Measurement, plane)(angle), set(s), set(t)),
    "X": lambda node, domain: X(node, set(domain)),
    "Z": lambda node, domain: Z(node, set(domain)),
    "C": lambda node, name: C(node, getattr(Clifford, name.upper())),
}


def depth_of(pattern):
    """Rounds of measurements in a standard pattern."""
    rounds = {}
    for command in pattern:
        if command.kind == CommandKind.M:
            rounds[command.node] = 1 + max((rounds[node] for node in command.s_domain | command.t_domain), default=0)
    return max(rounds.values(), default=0)


def prepare(request):
    circuit = Circuit(request["qubits"])
    for name, qubits, *angle in request["gates"]:
        getattr(circuit, "cnot" if name == "cx" else name)(*qubits, *angle)
    given = request.get("pattern")
    if given:
        commands = [COMMANDS[kind](*fields) for kind, *fields in given["commands"]]
        given = Pattern(given["inputs"], commands, given["outputs"])
    stages = []

    def timed(stage):
        start = time.perf_counter()
        output = stage()
        stages.append(time.perf_counter() - start)
        return output

    def work():
        own = timed(lambda: circuit.transpile().pattern)
        pattern = own if given is None else given
        translated = pattern.n_node
        timed(pattern.standardize)
        timed(pattern.shift_signals)
        # It removes only what is marked as a Pauli measurement. A standard result spares it a reordering.
        timed(lambda: pattern.infer_pauli_measurements().remove_pauli_measurements(standardize=True))
        return translated, pattern

    def save(output):
        translated, pattern = output
        edges = sum(command.kind == CommandKind.E for command in pattern)
        result = {"stages": stages, "translated": translated, "nodes": len(pattern.nodes()), "edges": edges}
        if request["reorder"]:
            result.update(space=pattern.minimize_space(copy=True).max_space(), depth=depth_of(pattern))
        return result

    return work, save


if __name__ == "__main__":
    serve(prepare)
