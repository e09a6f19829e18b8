name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-22.04
            app: linux-unpacked/boardside-desktop
            display: xvfb-run --auto-servernum
          - os: macos-latest
            app: mac-arm64/Boardside.app/Contents/MacOS/Boardside
          - os: windows-2022
            app: win-unpacked/Boardside.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install what keytar, native-keymap and usb compile against
        if: runner.os == 'Linux'
        # GCC before 13 cannot parse the V8 headers of recent Electron releases.
        run: |
          sudo apt-get update && sudo apt-get install -y clang libsecret-1-dev libudev-dev libx11-dev libxkbfile-dev xvfb
          printf 'CC=clang\nCXX=clang++\n' >> "$GITHUB_ENV"
      - name: Build the installers
        run: npm run desktop
        env:
          # The ad hoc signature for macOS, which uses no secret.
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Open the packaged app
        run: ${{ matrix.display }} npx mocha test/desktop/window.spec.ts
        env:
          BOARDSIDE_DESKTOP_APP: electron-app/dist/installers/${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: Boardside-${{ runner.os }}
          path: electron-app/dist/installers/Boardside-*
          if-no-files-found: error
