#!/usr/bin/env python
"""The same as the `assess` command."""

import sys

from assess.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
