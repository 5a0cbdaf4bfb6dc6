"""Hubs and authorities: greedy, the LP, and the exact search over their ratio c."""
