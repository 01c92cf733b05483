"""With no input, prints circuits that Cirq writes, with their meanings. Given circuits, prints their meanings."""
import json
import sys

import cirq
import numpy as np
import sympy

a, b, c = cirq.LineQubit.range(3)
s, t = sympy.symbols("a b")


def unitary_gates():
    for kind in "X Y Z H CX CY CZ Swap ISwap XX YY ZZ CCX CCY CCZ".split():
        for exponent in [1, 0.5, -0.5, 0.25, 3, 0.37, s / 3 - 0.5]:
            yield getattr(cirq, kind + "PowGate")(exponent=exponent, global_shift=0.3 if exponent != 1 else 0)
    yield from [cirq.X, cirq.Y, cirq.Z, cirq.I, cirq.CSWAP, cirq.ms(0.4), cirq.rx(s * sympy.pi / 2 + t), cirq.ry(1), cirq.rz(7)]
    yield cirq.PhasedXPowGate(phase_exponent=0.2, exponent=s, global_shift=0.1)
    yield cirq.PhasedXZGate(x_exponent=0.1, z_exponent=0.7, axis_phase_exponent=0.3)
    yield from [cirq.FSimGate(0.3, t), cirq.PhasedFSimGate(0.1, 0.2, 0.5, 0.7, 1.1)]
    yield cirq.PhasedISwapPowGate(phase_exponent=0.15, exponent=0.7, global_shift=0.2)
    yield cirq.MatrixGate(cirq.testing.random_unitary(4, random_state=1))
    yield from [cirq.DiagonalGate([1, 2, 4, 8, 3, 0, s, 5]), cirq.TwoQubitDiagonalGate([1, 2, 4, 8])]
    yield cirq.ControlledGate(cirq.XPowGate(exponent=0.3, global_shift=0.2), control_values=[0, (0, 1)])
    yield cirq.ControlledGate(cirq.H, control_values=cirq.SumOfProducts([[0, 1], [1, 1]]))
    yield cirq.ControlledGate(cirq.MatrixGate(cirq.testing.random_unitary(4, random_state=2)))
    yield cirq.DensePauliString("XIY", coefficient=1j)
    yield cirq.PauliStringPhasorGate(-cirq.DensePauliString("XYZ"), exponent_neg=0.2, exponent_pos=0.7)
    yield from [cirq.QuantumFourierTransformGate(3, without_reverse=flag) for flag in (False, True)]
    yield from [cirq.inverse(cirq.QuantumFourierTransformGate(3)), cirq.PhaseGradientGate(num_qubits=3, exponent=0.3)]
    yield from [cirq.QubitPermutationGate([1, 2, 0]), cirq.ParallelGate(cirq.T, 2)]
    yield from [cirq.UniformSuperpositionGate(states, 3) for states in (4, 6, 7)]
    yield from [cirq.PauliInteractionGate(cirq.Y, True, cirq.X, False), cirq.circuits.qasm_output.QasmUGate(0.1, 0.2, 0.7)]


def examples():
    for gate in unitary_gates():
        yield gate.on(*[b, c, a][: cirq.num_qubits(gate)])
    yield [-cirq.X(a) * cirq.Y(b), (cirq.Z(c) * cirq.Y(a)) ** 0.3, cirq.global_phase_operation(1j), cirq.wait(a, nanos=3)]
    mixed = [cirq.NamedQubit("x10"), cirq.NamedQubit("x9"), cirq.GridQubit(1, 0), cirq.GridQubit(0, 2), cirq.LineQubit(-1)]
    yield [(cirq.X(q) ** (0.1 * k)).with_tags("tag", cirq.VirtualTag()) for k, q in enumerate(mixed)]
    inner = cirq.CircuitOperation(cirq.FrozenCircuit(cirq.X(a) ** s, cirq.CX(a, b), cirq.T(b)))
    outer = cirq.CircuitOperation(cirq.FrozenCircuit(inner.with_params({s: 2 * t}).repeat(-2), inner))
    yield [outer.with_qubits(c, a).with_params({t: 0.3}).repeat(3), cirq.ControlledOperation([c], inner, [0])]
    channels = [cirq.bit_flip(0.1), cirq.phase_flip(0.2), cirq.depolarize(0.1), cirq.depolarize(0.1, 2), cirq.ResetChannel()]
    channels += [cirq.asymmetric_depolarize(error_probabilities={"XZ": 0.1, "II": 0.9}), cirq.amplitude_damp(0.3)]
    channels += [cirq.phase_damp(0.3), cirq.generalized_amplitude_damp(0.2, 0.3), cirq.CX.with_probability(0.3)]
    channels += [cirq.MixedUnitaryChannel([(0.4, cirq.unitary(cirq.CX)), (0.6, np.eye(4))])]
    for channel in channels:
        yield channel.on(*[b, a][: cirq.num_qubits(channel)])
    m = sympy.Symbol("m")
    tests = ["m", sympy.Eq(m, 1), sympy.Eq(m, 2), m > 1, sympy.Eq(sympy.IndexedBase("m")[0], 1)]
    for test in tests + [cirq.BitMaskKeyCondition("m", bitmask=1), cirq.BitMaskKeyCondition("m", target_value=2)]:
        yield [cirq.measure(a, b, key="m", invert_mask=(True,)), cirq.X(c).with_classical_controls(test)]
    loop = cirq.CircuitOperation(cirq.FrozenCircuit(cirq.X(a), cirq.measure(a, key="m"), cirq.X(b).with_classical_controls("m")))
    yield [loop.repeat(3, use_repetition_ids=True), loop.with_measurement_key_mapping({"m": "n"}).repeat(2)]
    yield [cirq.H(a), cirq.measure_single_paulistring(-cirq.X(a) * cirq.Z(b), key="p"), cirq.X(c).with_classical_controls("p")]
    yield [cirq.measure(a, b, key="m", confusion_map={(0,): np.array([[0, 1], [0, 1]])}), cirq.X(c).with_classical_controls(m > 1)]


def meaning(circuit):
    """A matrix with the first qubit as the low bit: the unitary, the superoperator, or the state that a certain run leaves."""
    circuit = cirq.resolve_parameters(circuit, {"a": 0.731, "b": -2.417})
    order = sorted(circuit.all_qubits(), reverse=True)
    if cirq.has_unitary(circuit):
        kind, matrix = "unitary", circuit.unitary(qubit_order=order)
    elif cirq.is_measurement(circuit):
        state = cirq.Simulator(dtype=np.complex128).simulate(circuit, qubit_order=order).final_state_vector
        kind, matrix = "state", np.outer(state, state.conj())
    else:
        kind, matrix = "channel", circuit._superoperator_()
    return {"kind": kind, "re": matrix.real.ravel().tolist(), "im": matrix.imag.ravel().tolist()}


texts = json.load(sys.stdin) or [cirq.to_json(cirq.Circuit(example), indent=None) for example in examples()]
print(json.dumps([{"text": text, **meaning(cirq.read_json(json_text=text))} for text in texts]))
