version: 1
name: The menu opens the counter
timeout-ms: 10000
mask:   # the battery's charge
  - { x: 84, y: 0, width: 44, height: 10 }
steps:
  - key: back:long
  - screen: menu.png
  - key: ok
  - key: ok   # clears it
  - key: up:long
  - screen: counter.png
