"""`python -m densest_core` is the `densest` command."""

from .cli import main

if __name__ == "__main__":
    main()
