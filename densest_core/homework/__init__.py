"""Generating, setting and marking tasks whose answers can be checked automatically."""
