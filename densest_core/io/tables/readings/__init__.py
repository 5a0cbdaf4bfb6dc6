"""Which graph a table holds. Every guess about a user's table is made in this folder.

A table raises a few questions, and each has a module that lists the plausible answers, with the
clues for and against each one.

| Module | Question |
|---|---|
| `header` | Is the first row an edge, or the columns' titles? |
| `shape` | Is it an edge to a row, a matrix, or lists of `neighbours`? |
| `counts` | Does a first line count the vertices and edges? |
| `ends` | Which two columns hold the ends? |
| `endpoint_evidence`, `vertex_rows` | Is it a graph at all, or a table of vertices? |
| `totals` | Is the last row an edge, or the sum of the others? |
| `missing` | Is a name such as NA a vertex? |
| `sides` | Are the two ends one kind of vertex, or two? |
| `unused_weights` | Does the graph make sense without its weights? |

`layout` asks the first five, in that order, of the first rows. The rest need the whole table.

`scores.toml` has the clues' points, and `scoring.weigh` adds them up. It takes the answer with the
most points, and raises a doubt if another comes close. An override leaves its question one answer,
and so no doubt.

The clues rest on `tables.evidence`, which says what the values in a column show, and on
`titles`, which says what the words above it suggest.
"""
