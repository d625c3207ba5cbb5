# Any Debian image with Python 3.11 to 3.14 and its venv module will do.
ARG BASE=python:3.11.7-slim-bookworm

FROM ${BASE} AS build
WORKDIR /source
COPY requirements.txt .
RUN python3 -m venv /opt/lockdownlab \
    && /opt/lockdownlab/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
# Numba's cache goes by its sources' times, of which image layers keep only whole seconds.
RUN /opt/lockdownlab/bin/pip install --no-cache-dir --no-deps . \
    && find /opt/lockdownlab -path '*/site-packages/models/*.py' -exec touch -d 2020-01-01 {} + \
    && NUMBA_CACHE_DIR=/opt/lockdownlab/kernels /opt/lockdownlab/bin/python -I -c \
    "from service import registry; registry.warm_up()"

FROM ${BASE}
COPY --from=build /opt/lockdownlab /opt/lockdownlab
COPY deploy/start.sh deploy/healthy.py /opt/lockdownlab/
ENV PATH=/opt/lockdownlab/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    LOCKDOWNLAB_HOST=0.0.0.0 \
    PORT=8050
USER 65534:65534
EXPOSE 8050
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "/opt/lockdownlab/healthy.py"]
CMD ["sh", "/opt/lockdownlab/start.sh"]
