"""Times the reference implementation as it loads and validates one file."""

import json
import resource
import sys
import time
from pathlib import Path

from hugr import cli

data = Path(sys.argv[1]).read_bytes()
start = time.perf_counter()
cli.validate(data)
ms = (time.perf_counter() - start) * 1000
print(json.dumps({"ms": ms, "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}))
