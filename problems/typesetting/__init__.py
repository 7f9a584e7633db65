"""Markdown and LaTeX as safe HTML."""
