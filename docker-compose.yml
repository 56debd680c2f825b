# A whole site behind your HTTPS proxy: see docs/deployment.md. Its settings go in a file `.env`.

x-relialab: &relialab
  build: .
  init: true
  restart: unless-stopped
  environment:
    RELIALAB_URL: ${RELIALAB_URL:?Set the public address, such as https://labs.example.edu}
    RELIALAB_SECRET_KEY: ${RELIALAB_SECRET_KEY:?Set a random key of 50 characters or more}
    DATABASE_URL: postgres://relialab:${POSTGRES_PASSWORD:?Set a password of letters and digits}@postgres:5432/relialab
    REDIS_URL: redis://redis:6379/0
    RELIALAB_LANGUAGE: ${RELIALAB_LANGUAGE:-en}
    RELIALAB_TIME_ZONE: ${RELIALAB_TIME_ZONE:-UTC}
    RELIALAB_PROXIES: ${RELIALAB_PROXIES:-1}
    EMAIL_URL: ${EMAIL_URL:-}
    RELIALAB_MAIL_FROM: ${RELIALAB_MAIL_FROM:-relialab@localhost}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-4}
    RELIALAB_ALIVE_FILE: alive
  depends_on:
    prepare: {condition: service_completed_successfully}
    redis: {condition: service_healthy}
  healthcheck:
    test: [CMD-SHELL, "find alive -mmin -1 | grep -q ."]
    interval: 30s
    start_period: 60s

services:
  prepare:
    <<: *relialab
    command: [relialab, prepare]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck: {disable: true}
    volumes: ["data:/data", "backups:/backups"]

  web:
    <<: *relialab
    command: [gunicorn, --config, "python:relialab.gunicorn", --bind, "0.0.0.0:8000"]
    ports: ["127.0.0.1:${RELIALAB_PORT:-8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *relialab
    command: [relialab, worker, --no-sweeper, --concurrency, "${WORKER_CORES:-2}"]

  sweeper:
    <<: *relialab
    command: [relialab, sweeper]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: relialab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set a password of letters and digits}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, relialab]
      interval: 5s
      retries: 12

  # Messages are only wake-up calls, so Redis keeps nothing and needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  postgres:
  data:
  backups:
