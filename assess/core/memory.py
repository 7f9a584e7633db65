"""Garbage collection in a server that is about to fork."""

import gc

# Python's 700 would have every request stop to search the caches of variants, which hold no garbage.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


def settle_before_forking() -> None:
    """What is loaded by now is never searched again, so its pages stay shared with the children."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
