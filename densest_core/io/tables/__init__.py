"""Delimited text: an edge list, an adjacency matrix or an adjacency list."""
