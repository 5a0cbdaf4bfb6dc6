"""HITS scores and the top singular value, which bounds the directed density."""

from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.weights import Floats

DENSE_VERTICES = 400


class Spectrum(NamedTuple):
    singular_value: float
    hub_scores: Floats  # the scores of each kind add up to 1, unless there are no arcs
    authority_scores: Floats


def hits(graph: Graph) -> Spectrum | None:
    """Kleinberg's scores, which are the top singular vectors of the adjacency matrix A.

    d(S, T) is x'Ay for unit vectors spread evenly over S and T, so it is at most the top singular
    value. Where that value repeats, networkx's `hits` returns an arbitrary mix, with negative
    scores. This returns what Kleinberg's iteration from all ones converges to, or None where
    the top values are too close to tell apart in reasonable time, as on a long path.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.linalg import ArpackNoConvergence, aslinearoperator, eigsh

    n, units = graph.node_count, graph.edge_units
    if not units.any():
        return Spectrum(0.0, np.zeros(n), np.zeros(n))
    matrix = csr_array((units / units.max(), (graph.tails, graph.heads)), shape=(n, n))
    start = matrix.T @ np.ones(n)
    if n <= DENSE_VERTICES:
        values, vectors = np.linalg.eigh((matrix.T @ matrix).toarray())
        top = vectors[:, values >= values[-1] * (1 - 1e-10)]
    else:
        product = aslinearoperator(matrix.T) @ aslinearoperator(matrix)
        try:
            values, top = eigsh(product, k=1, v0=start, which="LA", tol=1e-10, maxiter=50)
        except ArpackNoConvergence:
            return None
    authorities = np.abs(top @ (top.T @ start))
    hubs = matrix @ authorities
    value = float(np.sqrt(values[-1]) * units.max() / graph.scale)
    return Spectrum(value, hubs / hubs.sum(), authorities / authorities.sum())
