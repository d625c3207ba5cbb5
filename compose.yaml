# Two replicas, their shared cache and a proxy: `docker compose up --build`, then port 8080.
x-locked-down: &locked-down
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-replica: &replica
  <<: *locked-down
  build: .
  environment:
    LOCKDOWNLAB_REDIS_URL: redis://redis:6379/0
    LOCKDOWNLAB_URL_PREFIX: ${LOCKDOWNLAB_URL_PREFIX:-}
    LOCKDOWNLAB_WORKERS: ${LOCKDOWNLAB_WORKERS:-2}
  stop_grace_period: 20s

services:
  lab1: *replica
  lab2: *replica
  redis:
    <<: *locked-down
    image: redis:7.4.1-alpine
    user: redis
    command: [redis-server, --save, "", --maxmemory, 256mb, --maxmemory-policy, allkeys-lru]
  proxy:
    <<: *locked-down
    image: nginxinc/nginx-unprivileged:1.27.3-alpine
    volumes: ["./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    ports: ["8080:8080"]
    depends_on:
      lab1: { condition: service_healthy, restart: true }
      lab2: { condition: service_healthy, restart: true }
