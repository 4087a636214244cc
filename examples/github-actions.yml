# Checks a repository on four machines, and hands the findings to GitHub's code scanning.
# Copy it to .github/workflows/sealjs.yml, and set the repository's variables SEALJS_REPOSITORY
# and SEALJS_REF to the place and the commit of the sealjs source that is to be built.
name: sealjs

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    container: golang:1.26-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.SEALJS_REPOSITORY }}
          ref: ${{ vars.SEALJS_REF }}
      - run: git config --global --add safe.directory "$PWD" && apt-get update && make dist
      - uses: actions/upload-artifact@v4
        with:
          name: sealjs
          path: dist/*.tar.gz

  shard:
    needs: build
    runs-on: ubuntu-24.04
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v4
        with:
          name: sealjs
          path: ${{ runner.temp }}
      - name: Unpack sealjs
        run: |
          tar -xzf "$RUNNER_TEMP"/sealjs-*.tar.gz -C "$RUNNER_TEMP" --strip-components=1
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - uses: actions/cache@v4
        with:
          path: ~/.cache/sealjs
          key: sealjs-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: sealjs-${{ matrix.shard }}-
      - run: sealjs check --shard=${{ matrix.shard }}/${{ strategy.job-total }} -o "$RUNNER_TEMP/shard-${{ matrix.shard }}.json"
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/shard-${{ matrix.shard }}.json

  report:
    needs: shard
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v4 # for the baseline
      - uses: actions/download-artifact@v4
        with:
          path: ${{ runner.temp }}
          merge-multiple: true
      - name: Unpack sealjs
        run: |
          tar -xzf "$RUNNER_TEMP"/sealjs-*.tar.gz -C "$RUNNER_TEMP" --strip-components=1
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - run: sealjs merge --format=sarif -o sealjs.sarif "$RUNNER_TEMP"/shard-*.json
      - if: ${{ !cancelled() && hashFiles('sealjs.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: sealjs.sarif
          category: sealjs
