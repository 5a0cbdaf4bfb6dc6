"""The algorithms, one to a module: arrays in, results out."""
