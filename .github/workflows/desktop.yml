# What .ci/run cannot do without Electron's binary: launch the real window, and build the installers.
name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, installer: deb, display: xvfb-run --auto-servernum }
          - { os: macos-15, installer: dmg }
          - { os: windows-2025, installer: exe }
    name: ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - name: Keep line endings as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Let Electron's sandbox start
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
      - run: npm run build
      - name: Launch the window
        env:
          PLAYWRIGHT_JSON_OUTPUT_NAME: report.json
        run: ${{ matrix.display }} npx playwright test --project window electron.spec.ts --reporter list,json
      - name: Fail if that test skipped itself
        run: jq --exit-status '.stats | .expected > 0 and .skipped == 0' report.json
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: portloom-${{ matrix.os }}
          path: out/installers/*.${{ matrix.installer }}
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
