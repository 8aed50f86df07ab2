"""`python -m stableflow`."""

import sys

from stableflow.commands import main

if __name__ == "__main__":
    sys.exit(main())
