"""The Assess site and command."""
