FROM python:3.11-slim AS build
RUN python -m venv /opt/assess
COPY requirements.txt /source/
RUN /opt/assess/bin/pip install --no-cache-dir --requirement /source/requirements.txt
COPY . /source/
RUN /opt/assess/bin/pip install --no-cache-dir --no-deps /source

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home assess && install --directory --owner assess --mode 700 /data
COPY --from=build /opt/assess /opt/assess
# NumPy's arrays here are tiny, so its threads would only take memory. So would a heap for each web thread.
ENV PATH=/opt/assess/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    OPENBLAS_NUM_THREADS=1 \
    MALLOC_ARENA_MAX=2 \
    ASSESS_PRODUCTION=1 \
    ASSESS_DATA_DIR=/data \
    ASSESS_LISTEN=0.0.0.0:8000
USER 10001
WORKDIR /home/assess
EXPOSE 8000
CMD ["gunicorn", "--config", "python:assess.operations.gunicorn"]
