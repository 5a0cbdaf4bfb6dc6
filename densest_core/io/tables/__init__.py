"""Delimited text: an edge to a row, or an adjacency matrix."""
