"""Answers a JSON list of [name, radians] on standard input with Cirq's matrices, first qubit as the low bit."""

import json
import sys
from math import pi

import cirq


def phase(angle):
    return cirq.Z ** (angle / pi)


def ising(pair):
    return lambda angle: pair(exponent=angle / pi, global_shift=-0.5)


def euler(theta, phi, lam):
    """Cirq has no U with this phase, so this is the product that defines it."""
    return cirq.Circuit(gate(cirq.LineQubit(0)) for gate in (phase(lam), cirq.ry(theta), phase(phi)))


FIXED = {
    "id": cirq.I,
    "h": cirq.H,
    "hxz": cirq.H,
    "x": cirq.X,
    "y": cirq.Y,
    "z": cirq.Z,
    "s": cirq.S,
    "sdg": cirq.S**-1,
    "t": cirq.T,
    "tdg": cirq.T**-1,
    "sx": cirq.X**0.5,
    "sxdg": cirq.X**-0.5,
    "sy": cirq.Y**0.5,
    "sydg": cirq.Y**-0.5,
    "cx": cirq.CNOT,
    "cy": cirq.Y.controlled(),
    "cz": cirq.CZ,
    "ch": cirq.H.controlled(),
    "cs": cirq.CZ**0.5,
    "csdg": cirq.CZ**-0.5,
    "csx": cirq.CNOT**0.5,
    "csxdg": cirq.CNOT**-0.5,
    "swap": cirq.SWAP,
    "iswap": cirq.ISWAP,
    "iswapdg": cirq.ISWAP_INV,
    "ccx": cirq.CCX,
    "ccz": cirq.CCZ,
    "cswap": cirq.CSWAP,
    "c3x": cirq.X.controlled(3),
    "c3sqrtx": (cirq.X**0.5).controlled(3),
    "c4x": cirq.X.controlled(4),
}

WITH_ANGLES = {
    "p": phase,
    "u1": phase,
    "u": euler,
    "rx": cirq.rx,
    "ry": cirq.ry,
    "rz": cirq.rz,
    "r": lambda theta, phi: cirq.PhasedXPowGate(exponent=theta / pi, phase_exponent=phi / pi, global_shift=-0.5),
    "phasedx": lambda theta, phi: cirq.PhasedXPowGate(exponent=theta / pi, phase_exponent=phi / pi),
    "cp": cirq.cphase,
    "cu1": cirq.cphase,
    "crx": lambda angle: cirq.rx(angle).controlled(),
    "cry": lambda angle: cirq.ry(angle).controlled(),
    "crz": lambda angle: cirq.rz(angle).controlled(),
    "ccp": lambda angle: cirq.CCZ ** (angle / pi),
    "rxx": ising(cirq.XXPowGate),
    "ryy": ising(cirq.YYPowGate),
    "rzz": ising(cirq.ZZPowGate),
    "xx_plus_yy": lambda theta, beta: cirq.PhasedISwapPowGate(exponent=-theta / pi, phase_exponent=beta / (2 * pi)),
    "fsim": cirq.FSimGate,
}


def entries(name, radians):
    matrix = cirq.unitary(FIXED[name] if name in FIXED else WITH_ANGLES[name](*radians))
    width = len(matrix).bit_length() - 1
    order = [int(format(index, f"0{width}b")[::-1], 2) for index in range(len(matrix))]
    flat = matrix[order][:, order].flatten()
    return {"name": name, "radians": radians, "re": flat.real.tolist(), "im": flat.imag.tolist()}


json.dump([entries(*case) for case in json.load(sys.stdin) if case[0] in {**FIXED, **WITH_ANGLES}], sys.stdout)
