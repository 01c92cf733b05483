"""Times The Walrus on the complex matrices on standard input, after a first call has compiled each function."""
import json
import sys
import time

import numba
import numpy as np
import thewalrus

FUNCTIONS = {
    "permanent": thewalrus.perm,
    "hafnian": thewalrus.hafnian,
    "loop hafnian": lambda matrix: thewalrus.hafnian(matrix, loop=True),
    "torontonian": thewalrus.tor,
}

job = json.load(sys.stdin)
results = []
for case in job["cases"]:
    matrix = (np.array(case["re"]) + 1j * np.array(case["im"])).reshape(case["size"], -1)
    function = FUNCTIONS[case["name"]]
    value = complex(function(matrix))
    times = []
    for _ in range(job["repeats"]):
        start = time.perf_counter()
        function(matrix)
        times.append(time.perf_counter() - start)
    results.append({"seconds": min(times), "value": {"re": value.real, "im": value.imag}})
json.dump({"version": thewalrus.__version__, "threads": numba.get_num_threads(), "results": results}, sys.stdout)
