# One image for every service. Build it from the repository's root: docker build -f deploy/Dockerfile .

# The full image has the C compiler that the compiled core needs.
FROM python:3.11-bookworm AS build
WORKDIR /source
COPY pyproject.toml setup.py requirements.lock README.md LICENSE ./
COPY services services
RUN python -m venv /opt/callmarket \
    && /opt/callmarket/bin/pip install --no-cache-dir --constraint requirements.lock ".[pricing]"

FROM python:3.11-slim-bookworm
COPY --from=build /opt/callmarket /opt/callmarket
ENV PATH=/opt/callmarket/bin:$PATH PYTHONUNBUFFERED=1
# A new volume that is mounted here takes this owner.
RUN install --directory --owner 10001 --group 10001 --mode 700 /backup
USER 10001:10001
ENTRYPOINT ["callmarket"]
CMD ["--help"]
