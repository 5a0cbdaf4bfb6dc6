"""Reading graphs from files and in-memory data, and writing results to files."""
