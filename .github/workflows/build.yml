# On all three systems, the unit tests, and the desktop tests on the Electron that ships. Then every download.
name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  unit:
    name: Unit (${{ matrix.runner }})
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, macos-15, windows-2022]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - run: npm test -- unit

  desktop:
    name: Desktop (${{ matrix.system }})
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: linux, runner: ubuntu-24.04, bitcoin: x86_64-linux-gnu.tar.gz }
          - { system: macos, runner: macos-15, bitcoin: arm64-apple-darwin.tar.gz }
          - { system: windows, runner: windows-2022, bitcoin: win64.zip }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }

      - name: Install the test tools (Linux)
        if: matrix.system == 'linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes xvfb poppler-utils zbar-tools imagemagick fonts-noto-core fonts-noto-cjk
          # The .deb brings an AppArmor profile that allows this. The unpacked test package has none.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install the test tools (macOS)
        if: matrix.system == 'macos'
        run: brew install poppler zbar imagemagick
      - name: Install the test tools (Windows)
        if: matrix.system == 'windows'
        shell: pwsh
        run: |
          C:\msys64\usr\bin\bash -lc 'pacman -Sy --noconfirm mingw-w64-ucrt-x86_64-{poppler,zbar,imagemagick}'
          Add-Content $env:GITHUB_PATH C:\msys64\ucrt64\bin

      - name: Install Bitcoin Core
        working-directory: ${{ runner.temp }}
        env:
          VERSION: '29.1'
          BUILD: ${{ matrix.bitcoin }}
        run: |
          file="bitcoin-$VERSION-$BUILD"
          curl --fail --silent --show-error --remote-name-all \
            "https://bitcoincore.org/bin/bitcoin-core-$VERSION/"{"$file",SHA256SUMS}
          grep -Fx "$(openssl dgst -sha256 -r "$file" | cut -c1-64)  $file" SHA256SUMS
          if [[ $file == *.zip ]]; then 7z x "$file"; else tar -xzf "$file"; fi
          echo "$RUNNER_TEMP/bitcoin-$VERSION/bin" >> "$GITHUB_PATH"

      - run: npm ci --ignore-scripts
      - run: npx install-electron
      - run: npm test -- --no-skips desktop
      - if: failure()
        uses: actions/upload-artifact@v4
        with: { name: 'screenshots-${{ matrix.system }}', path: test-results }

      - run: npm run package:${{ matrix.system }}
      - uses: actions/upload-artifact@v4
        with:
          name: part-${{ matrix.system }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage

  downloads:
    needs: [unit, desktop]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - uses: actions/download-artifact@v5
        with: { pattern: part-*, merge-multiple: true, path: release }
      - name: Build the command, the browser app and the recovery kit
        run: |
          npm pack --pack-destination release
          cp dist/web/nestegg-recovery-kit.html release/
          tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -C dist -cf - web |
            gzip --no-name > release/nestegg-web.tar.gz
      - name: Write the checksums
        working-directory: release
        run: sha256sum nestegg-* | tee SHA256SUMS
      - uses: actions/upload-artifact@v4
        with: { name: nestegg, path: release }
