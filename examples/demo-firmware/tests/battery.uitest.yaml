version: 1
name: A low battery is logged and drawn
timeout-ms: 10000
steps:
  - key: back:long
  - key: down
  - key: ok
  - shell: battery set 5
  - log: "battery: low"
  - screen: battery-low.png
