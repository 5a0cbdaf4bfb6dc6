"""Guided lessons: read from files, and filled in with the numbers of a graph."""
