"""What The Walrus makes of random matrices and of a lossy Gaussian circuit."""
import itertools
import json
import os
import sys

# These cases are small, and compiling would take minutes.
os.environ["NUMBA_DISABLE_JIT"] = "1"
# Threads that spin between tiny products starve on a busy machine.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import thewalrus as walrus
from thewalrus import quantum, symplectic

random = np.random.default_rng(1)


def draw(*shape):
    return random.normal(size=shape) + 1j * random.normal(size=shape)


def plain(value):
    if isinstance(value, np.ndarray):
        return list(value)
    return {"re": value.real, "im": value.imag}


def matrix_case(size):
    square = draw(size, size)
    symmetric = square + square.T
    repeats = [int(count) for count in random.permutation([3, 2, 1, 1, 1, 0, 0, 0, 0, 0][:size])]
    return {
        "square": square,
        "symmetric": symmetric,
        "repeats": repeats,
        "permanent": complex(walrus.perm(square)),
        "hafnian": complex(walrus.hafnian(symmetric)),
        "loopHafnian": complex(walrus.hafnian(symmetric, loop=True)),
        "repeated": complex(walrus.hafnian(walrus.reduction(symmetric, repeats), loop=True)),
    }


def gates():
    mean, covariance = np.zeros(6), np.eye(6)
    for gate, modes in [
        (symplectic.squeezing(0.6, 0.3), [0]),
        (symplectic.two_mode_squeezing(0.4, 1.1), [1, 2]),
        (symplectic.beam_splitter(0.7, 0.5), [0, 1]),
        (symplectic.rotation(0.9), [2]),
    ]:
        whole = symplectic.expand(gate, modes, 3)
        covariance = whole @ covariance @ whole.T
    return mean + symplectic.expand_vector(0.5 * np.exp(0.8j), 1, 3), covariance


pure = gates()
mean, covariance = symplectic.loss(*pure, 0.7, 1, nbar=0.2)
# Uncompiled, The Walrus indexes an empty matrix where every pair of rows repeats an even number of times.
patterns = [list(pattern) for pattern in itertools.product(range(2), repeat=3)] + [[2, 1, 0], [0, 1, 2], [1, 2, 2]]
coupling = np.eye(6) - np.linalg.inv(quantum.Qmat(covariance))
half = 0.3 * draw(3)
loops = np.concatenate([half, half.conj()])
answers = {
    "matrices": [matrix_case(size) for size in (2, 5, 8, 9)],
    "coupling": coupling,
    "loops": loops,
    "torontonian": complex(walrus.tor(coupling)).real,
    "loopTorontonian": complex(walrus.ltor(coupling, loops)).real,
    "mean": mean,
    "covariance": covariance,
    "patterns": patterns,
    "amplitudes": [complex(quantum.pure_state_amplitude(*pure, n)) for n in patterns],
    "probabilities": [quantum.density_matrix_element(mean, covariance, n, n).real for n in patterns],
    "clicks": {
        ",".join(map(str, n)): complex(walrus.threshold_detection_prob(mean, covariance, np.array(n))).real
        for n in patterns
        if max(n) < 2
    },
    "photons": [
        quantum.photon_number_mean(mean, covariance, 1).real,
        quantum.photon_number_covar(mean, covariance, 1, 1).real,
    ],
}
json.dump(answers, sys.stdout, default=plain)
