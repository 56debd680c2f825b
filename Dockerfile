FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/relialab \
    && /opt/relialab/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.11-slim
COPY --from=build /opt/relialab /opt/relialab
RUN useradd --system --create-home --uid 10001 relialab \
    && install -d -o relialab -m 700 /data /backups
USER relialab
WORKDIR /home/relialab
ENV PATH=/opt/relialab/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    OPENBLAS_NUM_THREADS=1 \
    RELIALAB_DATA=/data
EXPOSE 8000
CMD ["gunicorn", "--config", "python:relialab.gunicorn", "--bind", "0.0.0.0:8000"]
