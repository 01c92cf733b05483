"""Reads open graphs as JSON, and writes the depth of each kind of flow that graphix finds, or null for none."""

import json
import sys

import networkx as nx
from graphix.measurements import Measurement
from graphix.opengraph import OpenGraph


def depths(given):
    graph = nx.empty_graph(given["nodes"])
    graph.add_edges_from(given["edges"])
    measurements = {node: getattr(Measurement, plane)(half_turns) for node, plane, half_turns in given["bases"]}
    planar = OpenGraph(graph, given["inputs"], given["outputs"], measurements)
    flows = {
        "causal": planar.to_causalflow_or_none(),
        "gflow": planar.to_gflow_or_none(),
        "pauli": planar.infer_pauli_measurements().to_pauliflow_or_none(),
    }
    outputs = set(given["outputs"])
    return {
        kind: None if flow is None else sum(1 for layer in flow.partial_order_layers if set(layer) - outputs)
        for kind, flow in flows.items()
    }


json.dump([depths(given) for given in json.load(sys.stdin)], sys.stdout)
