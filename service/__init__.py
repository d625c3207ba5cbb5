"""What the page, the CLI and the HTTP routes share."""

import os

# The matrices here are small and the cores are shared among workers, so BLAS's own threads only
# spin: they made one calibration fifteen times slower. Entry points import this before NumPy.
for _name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_name, "1")
