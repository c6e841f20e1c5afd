"""Django and Celery settings. docs/install.md lists the environment variables."""

from pathlib import Path
from urllib.parse import quote

import environ

from turnus.addresses import broker_url, postgresql_settings
from turnus.base.home import home_folder, secret_key
from turnus.security import host_of, mail_server, proxy_count, public_url

env = environ.Env()
PACKAGE = Path(__file__).parent
TURNUS_HOME = home_folder()

SECRET_KEY = env.str("TURNUS_SECRET_KEY", "") or secret_key(TURNUS_HOME)
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("TURNUS_ALLOWED_HOSTS", default=[])]

TURNUS_URL = public_url(env.str("TURNUS_URL", ""))
if TURNUS_URL:
    ALLOWED_HOSTS.append(host_of(TURNUS_URL))
    CSRF_TRUSTED_ORIGINS = [TURNUS_URL]
_is_https = TURNUS_URL.startswith("https:")
TURNUS_PROXIES = proxy_count(env.str("TURNUS_PROXIES", ""), _is_https)
if _is_https:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = TURNUS_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = env.bool("TURNUS_HSTS_SUBDOMAINS", True)

_mail = mail_server(env.str("EMAIL_URL", ""), TURNUS_URL)
globals().update(_mail)
TURNUS_SENDS_MAIL = bool(_mail)
DEFAULT_FROM_EMAIL = env.str("TURNUS_EMAIL_FROM", "") or f"Turnus <turnus@{host_of(TURNUS_URL) or 'localhost'}>"
EMAIL_TIMEOUT = 10

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "leaflet",
    "ninja",  # with this, the API's docs use the package's own files and no CDN
    "operators",
    "jobs",
    "imports",
    "routing",
    "scheduling",
    "sizing",
    "drafts",
    "years",
    "duties",
    "ownership",
]

MIDDLEWARE = [
    "turnus.middleware.behind_proxies",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "turnus.middleware.content_security_policy",
    "turnus.middleware.database_watchdog",
    "api.middleware.json_errors",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

# A wheel carries the shared templates and the docs inside the package, where they cannot clash with other projects'.
_SHARED = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
TURNUS_DOCS = _SHARED / "docs"
ROOT_URLCONF = "turnus.urls"
WSGI_APPLICATION = "turnus.wsgi.application"
FORM_RENDERER = "turnus.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_SHARED / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "operators.access.current_operator",
                "turnus.manual.links.page_doc",
            ],
            "builtins": ["operators.templatetags.distances"],
        },
    }
]

# Files are served straight from the installed packages, so there is no collectstatic step.
STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE / "static", ("docs/images", TURNUS_DOCS / "images")]
WHITENOISE_USE_FINDERS = True

if env.str("DATABASE_URL", ""):
    _database = env.db("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": TURNUS_HOME / "turnus.sqlite3"}
if _database["ENGINE"].endswith("sqlite3"):
    # A transaction that takes the write lock at its start waits its turn; one that upgrades later fails.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
    }
elif _database["ENGINE"].endswith("postgresql"):
    _database = postgresql_settings(_database)
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 24 * 3600
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By name and address together, so that neither a stranger nor a colleague behind the same router locks anyone out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # hours
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "operators/accounts/locked_out.html"

LANGUAGE_CODE = "en-gb"
TIME_ZONE = env.str("TURNUS_TIME_ZONE", "UTC")
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # a scenario may tick every route of a large city

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}

TURNUS_QUEUE_FILE = None if env.str("REDIS_URL", "") else TURNUS_HOME / "queue.sqlite3"
if TURNUS_QUEUE_FILE is None:
    CELERY_BROKER_URL = broker_url(env.str("REDIS_URL"))
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "visibility_timeout": env.float("TURNUS_VISIBILITY_SECONDS", 3600),
        # A Redis that is down or silent gives an error, and `jobs.sender` tries again.
        "max_retries": 0,
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
        "socket_keepalive": True,
    }
else:
    # Kombu's SQLAlchemy transport takes a message under SQLite's write lock, so one worker alone gets it.
    CELERY_BROKER_URL = f"sqla+sqlite:///{quote(str(TURNUS_QUEUE_FILE))}?timeout=60"
CELERY_TASK_DEFAULT_QUEUE = "imports"
CELERY_TASK_ROUTES = {"runs.*": {"queue": "solves"}}
CELERY_IMPORTS = ["jobs.tasks"]
CELERY_TASK_IGNORE_RESULT = True  # a task's row is the truth about it
# Together, these keep a busy worker from reserving a task that an idle one could start.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_ACKS_LATE = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_REDIRECT_STDOUTS = False

TURNUS_SILENCE_SECONDS = env.float("TURNUS_SILENCE_SECONDS", 30)  # after which a worker is taken for dead
TURNUS_RESEND_SECONDS = env.float("TURNUS_RESEND_SECONDS", 60)  # after which a wake-up is taken for lost
