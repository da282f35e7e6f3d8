# Copy this to .github/workflows/oddcheck.yml, and set the four values under `env`.
name: oddcheck

on: [push, pull_request]

permissions:
  contents: read

env:
  # Where you got oddcheck from, and the branch, tag or commit to use.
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
      - uses: actions/checkout@v6
      # The package is cached under its commit, so a branch that moves gets a new build.
      - name: Fetch oddcheck
        id: source
        run: |
          git clone --quiet "$ODDCHECK_URL" "$RUNNER_TEMP/oddcheck"
          git -C "$RUNNER_TEMP/oddcheck" checkout --quiet "$ODDCHECK_REF"
          echo "commit=$(git -C "$RUNNER_TEMP/oddcheck" rev-parse HEAD)" >>"$GITHUB_OUTPUT"
      - uses: actions/cache/restore@v5
        id: cache
        with:
          path: oddcheck-package
          key: oddcheck-debian-12-${{ runner.arch }}-${{ steps.source.outputs.commit }}
      - name: Build oddcheck
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          "$RUNNER_TEMP/oddcheck/run" package oddcheck-package
      # The package is saved before the check, since actions/cache itself saves nothing in a job that fails.
      - uses: actions/cache/save@v5
        if: steps.cache.outputs.cache-hit != 'true'
        with:
          path: oddcheck-package
          key: ${{ steps.cache.outputs.cache-primary-key }}
      - name: Install oddcheck
        run: apt-get install -y ./oddcheck-package/*.deb
      - name: Build the adapter
        run: sh -c "$BUILD_ADAPTER"
      - name: Check
        run: oddcheck check --exec "$RUN_ADAPTER" --html findings/check.html --junit findings/check.xml
      # Each run goes on from the inputs that the runs before it have found.
      - uses: actions/cache/restore@v5
        with:
          path: findings/corpus
          key: oddcheck-corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: oddcheck-corpus-
      - name: Fuzz
        run: oddcheck fuzz --exec "$RUN_ADAPTER" --time 300 --html findings/fuzz.html
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: findings/corpus
          key: oddcheck-corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: oddcheck
          path: findings
