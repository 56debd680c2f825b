"""The Celery application: on Redis when ``REDIS_URL`` is set, otherwise in memory.

Messages are only wake-up calls, since the ``Run`` row is the truth. So there is no result
backend, and a message that is lost is made good by the sweeper.
"""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "relialab.settings")

app = Celery("relialab", include=["relialab.runs.tasks"])
app.conf.update(
    task_default_queue="relialab",
    task_ignore_result=True,
    task_publish_retry=False,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
)
if settings.REDIS_URL:
    app.conf.update(
        broker_url=settings.REDIS_URL,
        broker_transport_options={"socket_connect_timeout": 1, "socket_timeout": 5},
        worker_prefetch_multiplier=1,
    )
else:
    app.conf.update(
        broker_url="memory://localhost",
        broker_transport_options={"polling_interval": 0.02},
        # With any limit, a thread pool's acknowledgements wait for the next two-second poll.
        worker_prefetch_multiplier=0,
    )
