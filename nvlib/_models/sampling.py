"""Random draws of quantities that move together."""

import numpy as np


def correlation_root(matrix: np.ndarray) -> np.ndarray:
    """Return the symmetric square root. Unlike Cholesky's, it exists at a correlation of 1."""
    values, vectors = np.linalg.eigh(matrix)
    return vectors * np.sqrt(np.where(values > 1e-14, values, 0)) @ vectors.T
