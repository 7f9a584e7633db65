"""Makes the manual's pictures from its own examples: `pytest tests/browser/manual_pictures.py`."""
