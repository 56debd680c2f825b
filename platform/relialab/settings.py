"""Settings. What an administrator may change comes from the environment: see the manual."""

import pkgutil
import sys
from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF
from django.conf import global_settings

import labs
from relialab.hosting.datafolder import data_folder, secret_key

env = environ.Env()

DATA_DIR = data_folder()
_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates and static files inside the package; a checkout has them at its root.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent.parent

SECRET_KEY = env.str("RELIALAB_SECRET_KEY", "") or secret_key(DATA_DIR)
DEBUG = env.bool("RELIALAB_DEBUG", False)
SITE_URL = env.str("RELIALAB_URL", "").rstrip("/")
EXTRA_HOSTS = env.list("RELIALAB_ALLOWED_HOSTS", default=[])
_site = urlsplit(SITE_URL)
if SITE_URL:
    if _site.scheme not in ("http", "https") or not _site.hostname or _site.path:
        sys.exit(f"RELIALAB_URL must look like https://labs.example.edu, not {SITE_URL!r}.")
    EXTRA_HOSTS.append(_site.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *EXTRA_HOSTS]

# HTTPS always ends at a proxy, since neither of our servers speaks it.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _site.scheme == "https"
PROXIES = env.int("RELIALAB_PROXIES", 1 if SECURE_SSL_REDIRECT else 0)
if SECURE_SSL_REDIRECT:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_HOST = _site.netloc
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
SILENCED_SYSTEM_CHECKS = ["security.W021"]  # HSTS preloading is for the domain's owner to ask for.

INSTALLED_APPS = [
    "relialab",
    "relialab.accounts",
    "relialab.courses",
    "relialab.runs",
    "relialab.attempts",
    "relialab.reports",
    "relialab.workbench",
    *(app.name for app in pkgutil.iter_modules(labs.__path__, "labs.") if app.ispkg),
    *env.list("RELIALAB_EXTRA_LABS", default=[]),
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "drf_spectacular",
    "rest_framework",
    "rest_framework.authtoken",
]

MIDDLEWARE = [
    "relialab.web.middleware.behind_proxies",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "relialab.web.middleware.bounded_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "relialab.accounts.middleware.SignInRequiredMiddleware",
    "relialab.accounts.middleware.OwnPasswordMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]

MAX_REQUEST_BYTES = 25_000_000
DATA_UPLOAD_MAX_NUMBER_FILES = 5
DATA_UPLOAD_MAX_MEMORY_SIZE = 4_000_000
DATA_UPLOAD_MAX_NUMBER_FIELDS = 6000

ROOT_URLCONF = "relialab.urls"
WSGI_APPLICATION = "relialab.wsgi.application"
CSRF_FAILURE_VIEW = "relialab.web.views.stale_form"
FORM_RENDERER = "relialab.intake.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "relialab.templatetags.common",
            ],
        },
    }
]

# Database

if env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "relialab.sqlite3"}
    }
DATABASES["default"] |= {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"] == "django.db.backends.sqlite3":
    # IMMEDIATE takes the write lock at BEGIN, which does for SQLite what row locks do elsewhere.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
else:
    # Planning the joins anew for each request would be half of the database's work.
    _prepared = {"server_side_binding": True, "prepare_threshold": 2, "connect_timeout": 5}
    DATABASES["default"]["OPTIONS"] = _prepared | DATABASES["default"].get("OPTIONS", {})
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Each process's own, and only for HTML that it can make again.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "TIMEOUT": 1800,
        "OPTIONS": {"MAX_ENTRIES": 1500},
    }
}

# Signing in

SESSION_ENGINE = "relialab.accounts.sessions"
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "relialab.accounts.sessions.PasswordBackend",
]
PASSWORD_HASHERS = ["relialab.accounts.hashers.Argon2idHasher"] + [
    name for name in global_settings.PASSWORD_HASHERS if "Argon2" not in name
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
# A classroom shares one address, so failures count per account and address together.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_USERNAME_CALLABLE = "relialab.accounts.forms.throttled_name"
AXES_LOCKOUT_TEMPLATE = "accounts/throttled.html"
AXES_DISABLE_ACCESS_LOG = True

MAIL_IS_SET_UP = bool(env.str("EMAIL_URL", ""))
if MAIL_IS_SET_UP:
    globals().update(env.email_url("EMAIL_URL"))
    EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("RELIALAB_MAIL_FROM", "relialab@localhost")
PASSWORD_RESET_TIMEOUT = 24 * 3600

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        # The hash of nothing: plotly.js adds an empty <style> and fills it through the CSSOM.
        "style-src": [SELF, "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"],
        # The hash of "font-size:70%", which plotly.js sets on superscripts.
        "style-src-attr": [
            "'unsafe-hashes'",
            "'sha256-S+l+cz1wXqs2B0FcjqqT7NvjwGmhD1UjJswXjlSkj0s='",
        ],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

# Language and time

LANGUAGES = [("en", "English"), ("ru", "Русский")]
LANGUAGE_CODE = env.str("RELIALAB_LANGUAGE", "en")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = env.str("RELIALAB_TIME_ZONE", "UTC")

# Static files

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATICFILES_DIRS = [_ASSETS / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "relialab.web.assets.PackagedFilesFinder",
]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"},
}

# Runs

REDIS_URL = env.str("REDIS_URL", "")
ALIVE_FILE = env.str("RELIALAB_ALIVE_FILE", "")
RUN_TIME_BUDGET = timedelta(seconds=env.float("RELIALAB_RUN_SECONDS", 120))
RUN_LEASE = timedelta(seconds=env.float("RELIALAB_LEASE_SECONDS", 30))
RUN_LINGER = timedelta(seconds=0.06)

# Upkeep

DAILY_BACKUPS = env.int("RELIALAB_DAILY_BACKUPS", 5)

# API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "rest_framework.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["relialab.api.parsers.BoundedJSONParser"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "relialab.api.errors.handle",
    "PAGE_SIZE": 100,
    "COERCE_DECIMAL_TO_STRING": False,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "ReliaLab",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_PERMISSIONS": ["rest_framework.permissions.IsAuthenticated"],
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "AttemptStatusEnum": "relialab.attempts.models.Status",
        "LifetimeElementLawEnum": ["exponential", "weibull", "normal", "lognormal"],
        "RunStatusEnum": "relialab.runs.models.RunStatus",
    },
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "axes": {"level": "ERROR"},  # A class's mistyped passwords would bury the site's address.
        "django.request": {"level": "ERROR"},
    },
}
