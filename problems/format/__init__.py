"""The question file: its YAML, its keys, and edits that keep its layout."""
