"""Settings for ``gunicorn --config python:relialab.gunicorn``. Its own options override them."""

import os
import sys

if not os.environ.get("REDIS_URL"):
    sys.exit("Set REDIS_URL and start `relialab worker`, or else use `relialab serve`.")

wsgi_app = "relialab.wsgi:application"
preload_app = True
workers = int(os.environ.get("WEB_CONCURRENCY") or 2 * (os.cpu_count() or 1))
worker_class = "gthread"
threads = 4
keepalive = 75
timeout = 60
control_socket_disable = True


def on_starting(server: object) -> None:
    from relialab.hosting.warming import warm_up_labs

    warm_up_labs()
