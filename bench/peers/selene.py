"""Times Selene as it builds one file and runs one shot of it: selene.py FILE QUBITS."""

import json
import sys
import tempfile
import time
from pathlib import Path

from selene_sim import Quest, build
from selene_sim.exceptions import SelenePanicError

data, qubits = Path(sys.argv[1]).read_bytes(), int(sys.argv[2])
with tempfile.TemporaryDirectory() as scratch:
    start = time.perf_counter()
    program = build(data, build_dir=Path(scratch))
    built = time.perf_counter()
    try:
        for shot in program.run_shots(Quest(), n_qubits=qubits, random_seed=1):
            list(shot)  # The shot runs as its results are read.
    except SelenePanicError as panic:
        # Some programs are meant to panic, but a shot cut short for want of qubits is no measure.
        if "No more qubits" in panic.message:
            sys.exit(f"{sys.argv[1]} needs more qubits than {qubits}")
    done = time.perf_counter()
print(json.dumps({"build": (built - start) * 1000, "shot": (done - built) * 1000}))
