# Builds the native tool for each platform. A tag such as v1.1.0 also drafts a release with the archives.
name: Archives

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An executable needs a C library as new as the one that it was linked with, and clusters run old ones.
          - { platform: linux-x64, runner: ubuntu-24.04, container: "almalinux:8" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: "almalinux:8" }
          - { platform: win-x64, runner: windows-2025 }
          - { platform: win-arm64, runner: windows-11-arm }
          - { platform: osx-x64, runner: macos-15-intel }
          - { platform: osx-arm64, runner: macos-15 }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 30
    steps:
      - name: Install a linker
        if: matrix.container
        run: dnf install -y findutils gcc git gzip libicu tar xz zlib-devel
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Publish and pack
        run: bash .ci/archive ${{ matrix.platform }} artifacts/native
      - name: Reproduce the paper, and fit a file
        run: |
          tool=$(echo artifacts/native/*/)stablesim
          "$tool" reproduce --quiet --out artifacts/results
          "$tool" fit examples/returns.csv --response stock --plots artifacts/plots
          test -s artifacts/plots/qq.png
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          if-no-files-found: error
          path: |
            artifacts/native/*.tar.xz
            artifacts/native/*.zip
            artifacts/native/*.sha256

  release:
    if: github.ref_type == 'tag'
    needs: archive
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum --check ./*.sha256
      - run: gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY" ./stablesim-*
        env:
          GH_TOKEN: ${{ github.token }}
