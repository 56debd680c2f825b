"""The product's settings, cut off from the machine's own site and services."""

import atexit
import os
import shutil
import tempfile

_data = tempfile.mkdtemp(prefix="relialab-tests-")
atexit.register(shutil.rmtree, _data, ignore_errors=True)
for name in list(os.environ):
    if name.startswith("RELIALAB_") or name in ("REDIS_URL", "DATABASE_URL", "EMAIL_URL"):
        del os.environ[name]
_labs = f"tests.sample_lab,{os.environ.get('TEST_EXTRA_LABS', 'standby_lab')}"
os.environ |= {"RELIALAB_DATA": _data, "RELIALAB_EXTRA_LABS": _labs.rstrip(",")}
if url := os.environ.get("TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = url

from relialab.settings import *  # noqa: E402, F403
from relialab.settings import DATABASES, STATIC_ROOT, STORAGES  # noqa: E402

if not url:
    # A file, so that threads meet the same locks as on a real site.
    DATABASES["default"]["TEST"] = {"NAME": f"{_data}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
STATIC_ROOT.mkdir()
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
