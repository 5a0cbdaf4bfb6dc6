"""Delimited text: an edge table, an adjacency matrix or an adjacency list."""
