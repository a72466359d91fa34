"""`python -m linedesigner`."""

import sys

from linedesigner.cli.main import main

sys.exit(main())
