"""One reader for each graph format. docs/architecture.md says why networkx's are not used."""
