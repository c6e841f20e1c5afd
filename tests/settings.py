"""The project's settings on a throwaway data folder, with tasks run in place."""

import atexit
import os
import shutil
import tempfile

_home = tempfile.mkdtemp(prefix="turnus-tests-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)
os.environ["TURNUS_HOME"] = _home
for _variable in ("DATABASE_URL", "REDIS_URL"):  # never touch the servers of whoever runs the tests
    os.environ.pop(_variable, None)

from turnus.settings import *  # noqa: E402, F403
from turnus.settings import DATABASES  # noqa: E402

# A file and not memory, so that threads contend for it as they do in production.
DATABASES["default"]["TEST"] = {"NAME": f"{_home}/test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares each test client a scan of all static files
TURNUS_SILENCE_SECONDS = 3600  # a heartbeat's thread would wait for the test's own transaction
CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True
