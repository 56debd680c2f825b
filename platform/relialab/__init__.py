"""The ReliaLab platform: people, assignments, attempts, runs, pages and the API.

Its public interfaces are the command line and the HTTP API. Its Python modules are private.
"""

import sys

from relialab.moved import OldNames

sys.meta_path.append(OldNames())
