"""When garbage is collected."""

import gc

# Python's 700 would have every request stop to search the caches of variants, which hold no garbage.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
# A variant that leaves a cache is freed only by a search of the oldest objects, so a server must make one now and then.
WHILE_SERVING = (10_000, 5, 2)


def collect_seldom() -> None:
    """Loading Django, SymPy and the bank makes many lasting objects, and searching them takes a fifth of the time."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def settle_before_forking() -> None:
    """What is loaded by now is never searched again, so its pages stay shared with the children."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(*WHILE_SERVING)
