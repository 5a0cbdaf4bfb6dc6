"""The results for one graph, each computed once."""
