# Copy this to .github/workflows/oddcheck.yml, and set the four values under `env`.
name: oddcheck

on: [push, pull_request]

permissions:
  contents: read

env:
  # Where you got oddcheck from, and the commit or tag to use. The build is cached under that name.
  ODDCHECK_URL: https://example.org/oddcheck.git
  ODDCHECK_REF: main
  BUILD_ADAPTER: make -C adapter
  RUN_ADAPTER: adapter/adapter

jobs:
  oddcheck:
    runs-on: ubuntu-latest
    # Install your own compiler in it, if the adapter is not in C, C++ or Python.
    container: debian:12
    timeout-minutes: 40
    steps:
      - name: Install tools
        run: apt-get update && apt-get install -y ca-certificates g++ git make python3
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        id: cache
        with:
          path: oddcheck-package
          key: oddcheck-${{ env.ODDCHECK_REF }}
      - name: Build oddcheck
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          git clone "$ODDCHECK_URL" "$RUNNER_TEMP/oddcheck"
          git -C "$RUNNER_TEMP/oddcheck" checkout "$ODDCHECK_REF"
          "$RUNNER_TEMP/oddcheck/run" package oddcheck-package
      - name: Install oddcheck
        run: apt-get install -y ./oddcheck-package/*.deb
      - name: Build the adapter
        run: sh -c "$BUILD_ADAPTER"
      - name: Check
        run: oddcheck check --exec "$RUN_ADAPTER" --html findings/check.html --junit findings/check.xml
      - name: Fuzz
        run: oddcheck fuzz --exec "$RUN_ADAPTER" --time 300 --html findings/fuzz.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: oddcheck
          path: findings
