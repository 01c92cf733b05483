"""With `open`, the matrices of the graphs on standard input. With `make`, graphs of PyZX's own, with their matrices."""

import json
import random
import sys
from fractions import Fraction

import pyzx as zx
from pyzx.graph.jsonparser import graph_to_dict_old
from pyzx.graph.scalar import Scalar
from pyzx.utils import EdgeType, VertexType


def matrix(graph):
    inputs, outputs = len(graph.inputs()), len(graph.outputs())
    # PyZX has qubit 0 as the high bit.
    axes = [*reversed(range(outputs)), *reversed(range(outputs, outputs + inputs))]
    entries = graph.to_tensor(preserve_scalar=True).transpose(axes).flatten()
    return {"rows": 2**outputs, "columns": 2**inputs, "re": entries.real.tolist(), "im": entries.imag.tolist()}


def opened(text):
    graph, fields = zx.Graph.from_json(text), json.loads(text)
    if "version" in fields:  # PyZX 0.9 writes these three in version 2, but does not read them.
        graph.set_inputs(tuple(fields["inputs"]))
        graph.set_outputs(tuple(fields["outputs"]))
        graph.scalar = Scalar.from_json(fields["scalar"])
    return graph


def with_every_kind(backend):
    graph = zx.Graph(backend)
    if backend == "multigraph":
        graph.set_auto_simplify(False)
    kinds = ["BOUNDARY", "Z", "X", "H_BOX", "Z_BOX", "W_INPUT", "W_OUTPUT", "BOUNDARY", "BOUNDARY"]
    first, z, x, h, box, w_in, w_out, *last = [graph.add_vertex(VertexType[kind], k % 2, k) for k, kind in enumerate(kinds)]
    graph.set_phase(z, Fraction(1, 3))
    graph.set_phase(h, Fraction(3, 4))
    graph.set_vdata(box, "label", -2.5)
    graph.add_edges([(first, z), (z, x), (z, h), (x, h), (h, box), (box, w_in), (w_out, last[0])])
    graph.add_edge((w_out, last[1]), EdgeType.HADAMARD)
    graph.add_edge((w_in, w_out), EdgeType.W_IO)
    if backend == "multigraph":
        graph.add_edges([(z, x), (x, x)])
    graph.set_inputs((first,))
    graph.set_outputs(tuple(last))
    graph.scalar.add_node(Fraction(1, 5))
    graph.scalar.add_float(0.3 - 0.7j)
    return graph


def made():
    random.seed(1)
    yield from map(with_every_kind, ["simple", "multigraph"])
    for k in range(12):
        graph = zx.generate.CNOT_HAD_PHASE_circuit(3, 12).to_graph()
        if k % 3 == 0:
            graph.apply_state("0+/")
        if k % 2 == 0:
            zx.full_reduce(graph)
            graph.normalize()
        yield graph


if sys.argv[1] == "open":
    json.dump([matrix(opened(text)) for text in json.load(sys.stdin)], sys.stdout)
else:
    json.dump([{"texts": [g.to_json(), json.dumps(graph_to_dict_old(g))], "matrix": matrix(g)} for g in made()], sys.stdout)
