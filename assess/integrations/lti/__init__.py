"""An LTI 1.3 tool: launches from a learning platform, its class list, and marks sent back to it."""
