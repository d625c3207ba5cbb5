FROM python:3.11.7-slim-bookworm

ENV PYTHONUNBUFFERED=1 \
    LOCKDOWNLAB_HOST=0.0.0.0 \
    PORT=8050 \
    NUMBA_CACHE_DIR=/tmp/numba

WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .

USER 65534:65534
EXPOSE 8050
CMD ["gunicorn", "app:server"]
