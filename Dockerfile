# Debian or Ubuntu, with Node 20.19 or later.
ARG BASE_IMAGE=node:22-bookworm-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp \
    && npm install --global --prefix /opt/boardside --ignore-scripts /tmp/boardside-*.tgz \
    && rm -rf /source/* /root/.npm

FROM ${BASE_IMAGE}
# Theia needs ps to end the processes that it has started.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        ca-certificates gdb-multiarch git openocd procps qemu-system-arm tini \
    && rm -rf /var/lib/apt/lists/*

# Set it to the owner of a folder that you mount. Node's images have a user with 1000 already.
ARG USER_ID=1000
RUN if taken=$(id --name --user "$USER_ID" 2>/dev/null); then userdel --remove "$taken"; fi \
    && useradd --create-home --uid "$USER_ID" --groups dialout,plugdev --shell /bin/bash boardside \
    && install --directory --owner boardside --group boardside /workspace /home/boardside/.boardside

COPY --from=build /opt/boardside /opt/boardside
COPY container/health.mjs /opt/boardside/health.mjs

USER boardside
ENV PATH=/opt/boardside/bin:$PATH HOME=/home/boardside SHELL=/bin/bash
WORKDIR /workspace
VOLUME ["/workspace", "/home/boardside/.boardside"]
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["node", "/opt/boardside/health.mjs"]
ENTRYPOINT ["tini", "--", "boardside"]
CMD ["serve", "/workspace", "--host", "0.0.0.0"]
