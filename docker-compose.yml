# Production. Copy .env.example to .env first, and put a TLS proxy in front: see docs/deployment.md.
name: assess

x-logging: &logging
  driver: local

x-site: &site
  build: .
  env_file: .env
  environment:
    ASSESS_SECRET_KEY: ${ASSESS_SECRET_KEY:?Set ASSESS_SECRET_KEY in .env}
    ASSESS_HOSTS: ${ASSESS_HOSTS:?Set ASSESS_HOSTS in .env}
    DATABASE_URL: postgres://assess:${POSTGRES_PASSWORD}@database:5432/assess
    ASSESS_PREPARE_QUERIES: "1"
    REDIS_URL: redis://redis:6379/0
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: *logging
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-worker-health: &worker-health
  interval: 2m
  timeout: 30s
  start_period: 1m

services:
  database:
    image: postgres:15
    environment:
      POSTGRES_USER: assess
      POSTGRES_DB: assess
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    shm_size: 256mb
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=assess]
      interval: 5s
      start_period: 1m

  # It keeps nothing on disk: whatever it loses is found again in the database.
  redis:
    image: redis:7
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  migrate:
    <<: *site
    command: [assess, upgrade]
    restart: "no"
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: *site
    command: [gunicorn, --config, "python:assess.operations.gunicorn"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/ready/')"]
      interval: 15s
      timeout: 10s
      start_period: 1m

  front:
    image: nginx:1.28
    command: [nginx, -e, stderr, -p, /tmp, -c, /etc/nginx/assess.conf]
    user: nginx
    volumes: ["./nginx.conf:/etc/nginx/assess.conf:ro"]
    # So that a restart, as at an upgrade, empties the cache.
    tmpfs: ["/tmp/static:mode=1777"]
    ports: ["127.0.0.1:${ASSESS_PORT:-8000}:8080"]
    restart: unless-stopped
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging: *logging
    depends_on:
      # It looks up the web service's address once, when it starts.
      web: {condition: service_started, restart: true}
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health/live/"]
      interval: 15s
      start_period: 1m

  # Students wait on this queue, so regrades and other slow work have a worker of their own.
  marking:
    <<: *site
    command:
      [nice, -n, "5", celery, --quiet, --app=assess, worker, --queues=marking, --hostname=marking@%h,
       --without-gossip, --without-mingle, "--concurrency=${ASSESS_MARKING_PROCESSES:-2}"]
    # Pages come first when a whole exam is being marked. Between containers this does what `nice` does without them.
    cpu_shares: 340
    healthcheck:
      <<: *worker-health
      test: [CMD-SHELL, "celery --app=assess inspect ping --timeout=10 --destination=marking@$$(hostname)"]

  slow:
    <<: *site
    command:
      [nice, celery, --quiet, --app=assess, worker, --queues=slow, --hostname=slow@%h, --without-gossip,
       --without-mingle, "--concurrency=${ASSESS_SLOW_PROCESSES:-1}"]
    cpu_shares: 110
    healthcheck:
      <<: *worker-health
      test: [CMD-SHELL, "celery --app=assess inspect ping --timeout=10 --destination=slow@$$(hostname)"]

  beat:
    <<: *site
    command: [celery, --quiet, --app=assess.clock, beat]
    volumes: ["beat:/data"]
    healthcheck:
      # A running beat rewrites its schedule every three minutes.
      test: [CMD-SHELL, "find \"$$ASSESS_DATA_DIR\" -name 'beat-schedule*' -mmin -10 | grep -q ."]
      interval: 1m
      start_period: 1m

volumes:
  database:
  beat:
