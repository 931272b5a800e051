name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Build, test and run every experiment
        shell: pwsh
        run: ./run-all.ps1 -Out "$env:RUNNER_TEMP/results"
      - name: Pack
        run: dotnet pack -c Release --no-build

  checks:
    runs-on: ubuntu-latest
    container: mcr.microsoft.com/dotnet/sdk:10.0
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Lint, and check Slurm, LaTeX, the packages and the native build
        run: bash .ci/run
