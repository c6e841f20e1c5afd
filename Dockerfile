FROM python:3.12-slim

# osmium's wheel links to it, and the slim image lacks it.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libexpat1 \
    && rm -r /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/requirements.lock /source \
    && rm -r /source \
    && useradd --create-home turnus \
    && install -d -o turnus -m 700 /data

USER turnus
WORKDIR /data
ENV TURNUS_HOME=/data
# Compiled now, so that a new container's first run does not wait for it, and for any CPU, since it may run elsewhere.
ENV NUMBA_CPU_NAME=generic
RUN turnus warm-up

EXPOSE 8000
ENTRYPOINT ["turnus"]
CMD ["serve", "--host", "0.0.0.0"]
