"""Times ccg's peers, and prints one JSON object.

    peers.py lp|mip FILE.hif.json SECONDS   HiGHS, on the usual integer program or its relaxation
    peers.py read EDGES                     NetworkX, reading `u v colour` lines
"""

import json
import math
import sys
import time
from typing import Any

Report = dict[str, Any]


def time_networkx(path: str) -> Report:
    import networkx

    began = time.perf_counter()
    networkx.read_edgelist(path, data=[("colour", str)])
    return {"finished": True, "seconds": time.perf_counter() - began}


def time_highs(path: str, whole: bool, limit: float) -> Report:
    """An edge is kept only if each end picks its colour, and a vertex picks at most one."""
    import numpy
    from scipy import optimize, sparse

    with open(path, encoding="utf-8") as file:
        hif = json.load(file)
    colours = {edge["edge"]: edge["attrs"]["colour"] for edge in hif["edges"]}
    weights = [edge.get("weight", 1) for edge in hif["edges"]]
    kept = {edge: column for column, edge in enumerate(colours)}
    vertex_rows = {node["node"]: row for row, node in enumerate(hif["nodes"])}
    pins = {node["node"]: node["attrs"]["colour"] for node in hif["nodes"] if node.get("attrs", {}).get("pinned")}

    picks: dict[tuple[str, str], int] = {}
    rows: list[int] = []
    columns: list[int] = []
    for row, incidence in enumerate(hif["incidences"], start=len(vertex_rows)):
        pick = picks.setdefault((incidence["node"], colours[incidence["edge"]]), len(kept) + len(picks))
        rows += row, row
        columns += kept[incidence["edge"]], pick
    factors = [1, -1] * len(hif["incidences"]) + [1] * len(picks)
    rows += (vertex_rows[vertex] for vertex, _ in picks)
    columns += picks.values()
    limits = [1] * len(vertex_rows) + [0] * len(hif["incidences"])
    matrix = sparse.csr_matrix((factors, (rows, columns)), shape=(len(limits), len(kept) + len(picks)))
    allowed = [1] * len(kept) + [int(pins.get(vertex, colour) == colour) for vertex, colour in picks]
    del hif, rows, columns, factors

    began = time.perf_counter()
    solution = optimize.milp(
        -numpy.array(weights + [0] * len(picks), dtype=float),
        integrality=[0] * len(kept) + [int(whole)] * len(picks),
        bounds=optimize.Bounds(0, allowed),
        constraints=optimize.LinearConstraint(matrix, -numpy.inf, limits),
        options={"time_limit": limit, "mip_rel_gap": 0},
    )
    report: Report = {"finished": solution.status == 0, "seconds": time.perf_counter() - began}
    if whole and solution.fun is not None:
        report["unstable"] = tidy(sum(weights) + solution.fun)
        bound = max(sum(weights) + solution.mip_dual_bound, 0)
        if all(weight == int(weight) for weight in weights):
            bound = math.ceil(bound - 1e-6)
        report["lower_bound"] = report["unstable"] if report["finished"] else tidy(bound)
    return report


def tidy(weight: float) -> int | float:
    rounded = round(weight, 6)
    return int(rounded) if rounded == int(rounded) else rounded


def main(job: str, path: str, limit: str = "inf") -> None:
    print(json.dumps(time_networkx(path) if job == "read" else time_highs(path, job == "mip", float(limit))))


if __name__ == "__main__":
    main(*sys.argv[1:])
