"""Right answers to the tasks, and wrong ones, found without Densest's solvers or marking rules."""

import itertools
from fractions import Fraction

import networkx as nx

#: Ten vertices on which greedy misses the optimum with any ties: the fewest that a sheet allows.
SMALL_TRAP = [
    *itertools.combinations((1, 2, 8, 9), 2),
    *[(0, 3), (0, 7), (3, 4), (3, 5), (3, 6), (3, 7), (4, 5), (4, 6), (4, 7), (5, 6), (5, 7)],
]


def graph_of(problem):
    G = nx.empty_graph(problem["size"], nx.DiGraph if problem["kind"] == "hubs" else nx.Graph)
    G.add_edges_from(problem["edges"])
    return G


def density(G, members):
    inside = sum(u in members and v in members for u, v in G.edges)
    return Fraction(inside, len(members) or 1)


def densest(G):
    sets = (set(s) for k in range(len(G), 0, -1) for s in itertools.combinations(G, k))
    return max(sets, key=lambda members: density(G, members))


def drawing(n, edges):
    places = [[v % 4, v // 4] for v in range(n)]
    return {"names": [f"v{v}" for v in range(n)], "edges": [*map(list, edges)], "places": places}


def right_answer(problem, rng):
    """Ties are broken at random."""
    G, kind = graph_of(problem), problem["kind"]
    if kind == "peel":
        order, left = [], G.copy()
        while left:
            order.append(min(left, key=lambda v: (left.degree[v], rng.random())))
            left.remove_node(order[-1])
        best = max(range(len(G)), key=lambda step: (density(G, order[step:]), rng.random()))
        return {"order": order, "best": best}
    if kind == "hubs":
        return {"order": directed_order(G, Fraction(*problem["c"]), rng)}
    if kind == "round":
        levels = ([v for v in G if problem["y"][v] >= r] for r in set(problem["y"]))
        return {"set": max(levels, key=lambda members: density(G, members))}
    if kind == "break":
        return drawing(10, SMALL_TRAP)
    best = densest(G)
    return {"set": sorted(best)} if kind == "find" else orientation(problem, density(G, best))


def directed_order(G, c, rng):
    S, T, order = set(G), set(G), []
    while S and T:
        d_S, _, i = min((len(T & {*G.succ[i]}), rng.random(), i) for i in S)
        d_T, _, j = min((len(S & {*G.pred[j]}), rng.random(), j) for j in T)
        side, vertex, move = (S, i, i) if c * d_S <= d_T else (T, j, len(G) + j)
        side.remove(vertex)
        order.append(move)
    return order


def orientation(problem, optimum):
    network, edges = nx.DiGraph(), [*map(tuple, problem["edges"])]
    for edge in edges:
        network.add_edge("source", edge, capacity=optimum.denominator)
        for end in edge:
            network.add_edge(edge, end)
            network.add_edge(end, "sink", capacity=optimum.numerator)
    flow = nx.maximum_flow(network, "source", "sink")[1]
    return {"parts": optimum.denominator, "shares": [flow[edge][edge[0]] for edge in edges]}


def changed(problem, answer, rng):
    """The answer with one or two random changes, which may or may not make it wrong."""
    n, answer = problem["size"], dict(answer)
    if "order" in answer:
        order = answer["order"] = answer["order"].copy()
        i, j = (rng.randrange(len(order)) for _ in "ij")
        if rng.random() < 0.6:
            order[i], order[j] = order[j], order[i]
        elif rng.random() < 0.5:
            del order[i:]
        elif "best" in answer:
            answer["best"] = rng.choice([None, *range(n)])
        else:
            order += [move for move in range(2 * n) if move not in order][:1]
    elif "set" in answer:
        answer["set"] = sorted({*answer["set"]} ^ {*rng.sample(range(n), rng.randint(1, 2))})
    elif "parts" in answer:
        parts = rng.choice([answer["parts"], rng.randint(1, 6)])
        shares = [round(share * parts / answer["parts"]) for share in answer["shares"]]
        shares[rng.randrange(len(shares))] = rng.randint(0, parts)
        answer = {"parts": parts, "shares": shares}
    else:
        size = rng.choice([10, 11, n + 1])
        flipped = rng.sample([*itertools.combinations(range(size), 2)], rng.randint(1, 4))
        answer = drawing(size, {*SMALL_TRAP} ^ {*flipped})
    return answer
