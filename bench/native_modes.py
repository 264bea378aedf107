"""Time SciPy's shift-invert eigsh on the mixed problem for k = 1 and degree 2, on one thread.

Usage: python native_modes.py N COUNT      (pip install ngsolve scipy cvxopt)
Prints one JSON line for each peer:
  eigsh        as SciPy's manual has it, which factors with SuperLU's defaults
  eigsh-tuned  given a SuperLU factor that is ordered and pivoted for a symmetric matrix
`ms` covers factoring and the search, and not the assembly.
"""

import json
import sys
import time

import ngsolve as ng
import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from native_step import matrices, spaces

SHIFT = -1.0


def mixed_problem(n: int) -> tuple[sp.csc_array, sp.csc_array]:
    """A x = eigenvalue M x, where x holds the coefficients of delta u, and then those of u."""
    m0, m1, m2, b0, b1, _ = matrices(spaces(n))
    k1 = b1.T @ sp.diags_array(1 / m2.diagonal()) @ b1  # NGSolve's L2 basis is orthogonal
    a = sp.block_array([[-m0, b0.T], [b0, k1]], format="csc")
    return a, sp.block_diag([sp.csc_array(m0.shape), m1], format="csc")


def symmetric_inverse(matrix: sp.csc_array) -> LinearOperator:
    options = {"SymmetricMode": True}
    factor = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
    return LinearOperator(matrix.shape, matvec=factor.solve, dtype=float)


if __name__ == "__main__":
    ng.SetNumThreads(1)
    size, count = map(int, sys.argv[1:])
    stiffness, mass = mixed_problem(size)
    for peer in ("eigsh", "eigsh-tuned"):
        began = time.perf_counter()
        inverse = symmetric_inverse(stiffness - SHIFT * mass) if peer == "eigsh-tuned" else None
        values, _ = eigsh(stiffness, count, mass, sigma=SHIFT, OPinv=inverse)
        ms = 1e3 * (time.perf_counter() - began)
        frequencies = np.sqrt(np.sort(values)).tolist()
        print(json.dumps({"peer": peer, "ms": ms, "frequencies": frequencies}), flush=True)
