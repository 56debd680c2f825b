"""``python -m tests.on_postgres [pytest's options]``: the tests, on a PostgreSQL of their own."""

import os
import subprocess
import sys

from tests.services import Postgres

if __name__ == "__main__":
    with Postgres() as postgres:
        env = os.environ | {"TEST_DATABASE_URL": postgres.url()}
        status = subprocess.call([sys.executable, "-m", "pytest", *sys.argv[1:]], env=env)
    sys.exit(status)
