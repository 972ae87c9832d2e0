"""Times the reference implementation as it loads one file and writes it as DOT: `dot.py FILE [OUT]`."""

import json
import sys
import tempfile
import time
from pathlib import Path

from hugr.package import Package

data = Path(sys.argv[1]).read_bytes()
with tempfile.TemporaryDirectory() as folder:
    out = Path(sys.argv[2]) if len(sys.argv) > 2 else Path(folder, "graph.dot")
    start = time.perf_counter()
    out.write_text(Package.from_bytes(data).modules[0].render_dot().source, encoding="utf-8")
    ms = (time.perf_counter() - start) * 1000
print(json.dumps({"ms": ms}))
