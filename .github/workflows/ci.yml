name: CI
on:
  push:
  pull_request:
  schedule:
    - cron: "0 3 * * 0"
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: ${{ github.event_name == 'schedule' && 90 || 45 }}
    container:
      image: debian:12
      options: --privileged  # the tests of isolation and Slurm make namespaces
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0  # the released courses are taken from git
      - uses: actions/cache@v4
        with:
          path: /var/cache/assay-ci
          key: ci-${{ github.sha }}
          restore-keys: ci-
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE" && bash .ci/run "$MORE"
        env:
          MORE: ${{ github.event_name == 'schedule' && '--all-seeds' || '' }}
