"""python verify_peers.py: MQT QCEC in its default configuration, as jobs for runner.ts."""

from fork_server import serve
from mqt import qcec
from mqt.core import load
from mqt.core.ir import QuantumComputation


def check(a, b, dynamic):
    return qcec.verify(a, b, transform_dynamic_circuit=dynamic).equivalence.name


def prepare(request):
    for pair in request["warmUp"]:
        check(*map(QuantumComputation.from_qasm_str, pair), False)
    a, b = map(load, request["files"])

    def work():
        try:
            return check(a, b, False)
        except RuntimeError as error:
            # It refuses before it starts checking, and names the option that it needs.
            if "transform_dynamic_circuit" not in str(error):
                raise
            return check(a, b, True)

    return work, lambda answer: {"answer": answer}


if __name__ == "__main__":
    serve(prepare)
