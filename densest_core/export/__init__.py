"""Answers, hand-outs and pictures as files."""
