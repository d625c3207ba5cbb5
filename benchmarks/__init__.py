"""Speed and memory, measured against their targets: `python -m benchmarks`."""

import service  # noqa: F401  (first, as it limits NumPy's threads)
