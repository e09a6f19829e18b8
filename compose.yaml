services:
  boardside:
    build:
      context: .
      args:
        BASE_IMAGE: ${BASE_IMAGE:-node:22-bookworm-slim}
    image: boardside
    restart: unless-stopped
    ports:
      - "${BOARDSIDE_LISTEN:-127.0.0.1:3000}:3000"
    environment:
      - BOARDSIDE_TOKEN
      - BOARDSIDE_PUBLIC_URL
    volumes:
      - workspace:/workspace
      - settings:/home/boardside/.boardside
      # `devices:` would copy each node once, at the start, and so miss a board that is plugged in again.
      - /dev:/dev
    device_cgroup_rules:
      - c 166:* rw # ttyACM
      - c 188:* rw # ttyUSB
      - c 189:* rw # USB itself, for OpenOCD
    group_add:
      # The group that owns the host's serial ports.
      - "${SERIAL_GID:-20}"
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

volumes:
  workspace:
  settings:
