"""A demonstration course."""
