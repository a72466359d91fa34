"""What the bundle starts."""

import sys

from linedesigner.cli.main import main

sys.exit(main())
