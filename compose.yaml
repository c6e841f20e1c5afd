# Turnus on PostgreSQL and Redis. docs/self-hosting.md says what to put in .env.
name: turnus

x-turnus: &turnus
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://turnus:${POSTGRES_PASSWORD:?set it in .env}@postgres/turnus
    REDIS_URL: redis://redis:6379/0
    TURNUS_SECRET_KEY: ${TURNUS_SECRET_KEY:?set it in .env}
    TURNUS_URL: ${TURNUS_URL:-}
    EMAIL_URL: ${EMAIL_URL:-}
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  web:
    <<: *turnus
    command: ["serve", "--host", "0.0.0.0", "--no-workers"]
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - web:/data # keeps the backups that `turnus restore --replace` makes
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 1m

  worker:
    <<: *turnus
    command: ["worker", "--solvers", "3"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: turnus
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "turnus"]
      interval: 3s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", ""] # it holds only wake-ups, which are sent again
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 3s

volumes:
  postgres:
  web:
