"""One reader for each graph format. docs/architecture.md says why they are not networkx's."""
