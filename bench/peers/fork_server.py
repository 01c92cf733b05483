"""The Python side of runner.ts. Libraries are imported once, and each job runs in a fork of its own."""

import json
import os
import resource
import sys
import time


def peak_bytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def run_job(prepare, request, say):
    say(phase="prepare", pid=os.getpid())
    runs = []
    for _ in range(request.get("runs", 1)):
        # Prepared anew for each run, because some tools work in place.
        work, save = prepare(request)
        say(phase="work")
        start = time.perf_counter()
        output = work()
        runs.append(time.perf_counter() - start)
        peak = peak_bytes()
        say(phase="save")
    say(phase="done", runs=runs, peakBytes=peak, result=save(output))


def serve(prepare):
    """`prepare(request)` returns `(work, save)`. Only `work()` is timed, and `save(output)` gives the result."""
    channel = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # What a library prints must not mix with the messages.

    def say(**message):
        print(json.dumps(message), file=channel, flush=True)

    for line in sys.stdin:
        pid = os.fork()
        if pid == 0:
            try:
                run_job(prepare, json.loads(line), say)
            except BaseException as error:  # A panic in Rust is not an Exception.
                say(phase="failed", message=f"{type(error).__name__}: {error}")
            finally:
                os._exit(0)
        say(phase="exit", status=str(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])))
