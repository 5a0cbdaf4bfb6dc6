"""Tasks whose answers a program can check: making them, setting them, and marking them."""
