"""For each Blackbird text on standard input: the operations that the reference parser finds, and the text that it writes."""
import json
import sys

import blackbird
import numpy as np


def flat(value):
    return [part for z in np.ravel(value) for part in (complex(z).real, complex(z).imag)]


def answer(text, values):
    template = blackbird.loads(text)
    program = template(**values) if template.is_template() else template
    operations = [
        {
            "name": one["op"],
            "modes": [int(mode) for mode in one["modes"]],
            "numbers": [x for value in [*one.get("args", []), *one.get("kwargs", {}).values()] for x in flat(value)],
        }
        for one in program.operations
    ]
    return {"operations": operations, "text": blackbird.dumps(program)}


json.dump([answer(*case) for case in json.load(sys.stdin)], sys.stdout)
