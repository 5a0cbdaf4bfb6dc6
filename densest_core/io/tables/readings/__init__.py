"""Inferring which graph a table holds. Every guess about a user's table is made in this package.

Reading a table raises several questions. Each has a module that lists the plausible answers, with
the clues for and against each answer.

| Module | Question |
|---|---|
| `header` | Is the first row an edge or a header? |
| `shape`, `matrices`, `neighbours` | Is it an edge list, a matrix or an adjacency list? |
| `counts` | Does the first line give the numbers of vertices and edges? |
| `endpoints`, `endpoint_clues` | Which two columns hold the endpoints? |
| `endpoint_evidence`, `vertex_rows` | Is it a graph at all, or a table of vertices? |
| `totals` | Is the last row an edge, or the totals of the other rows? |
| `missing` | Is a name such as NA a vertex or a missing value? |
| `bipartite` | Do the endpoint columns hold one kind of vertex, or two? |
| `unused_weights` | Is the graph misleading without its weights? |

`layout` answers the first five questions, in that order, from the first rows. The others need the
whole table. `scores.toml` gives each clue's points, and `scoring.weigh` adds them up. It chooses
the answer with the most points, and adds a warning (a `Doubt`) if another answer comes close. A
reading option that the user sets decides its question, so there is no warning.

The clues use `tables.evidence`, which computes statistics on a column's values, and
`column_names`, which interprets the words in its header.
"""
