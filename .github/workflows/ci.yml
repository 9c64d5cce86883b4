name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      # .ci/run installs Debian's packages. Ubuntu has Chromium and Firefox only as snaps.
      image: python:3.11-bookworm
      # The failover trial needs killed servers reaped, and ::1. Browsers need shared memory.
      options: --init --sysctl net.ipv6.conf.all.disable_ipv6=0 --shm-size 1g
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # The site is installed from this checkout, which cannot be shallow.
          persist-credentials: false
      # Git will not clone, nor Firefox start, as root among another user's files.
      - run: chown -R root:root "$GITHUB_WORKSPACE" "$HOME"
      - run: .ci/run
