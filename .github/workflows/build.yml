name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      # Root installs the virtual desktop, and cuts the tests off from the network.
      - name: Test, with the virtual desktop
        if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" CI=1 npm test
      - name: Test
        if: runner.os != 'Linux'
        run: npm test

  # A job of its own, so that a failing test does not hide whether the app starts.
  first-contact:
    strategy:
      fail-fast: false
      matrix:
        # A package has only its host's native modules, so each kind of Mac builds its own.
        os: [ubuntu-24.04, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - name: Install what Electron links against
        if: runner.os == 'Linux'
        run: |
          sudo env "PATH=$PATH" node --input-type=module --eval "
            import * as system from './scripts/setup/system-packages.js';
            system.ensureSystemPackages(system.APP_PACKAGES);"
      # Not through npm: PowerShell would drop the "--" before the flag.
      - run: node scripts/package.js --release
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
          # Otherwise a pull request's build gets no ad hoc signature. There is no secret to expose.
          CSC_FOR_PULL_REQUEST: 'true'
      - uses: actions/upload-artifact@v4
        with:
          name: sayso-${{ runner.os }}-${{ runner.arch }}
          path: dist/sayso-*
          if-no-files-found: error

      - name: Install it and talk to it, on the virtual desktop
        if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" CI=1 npm run test:smoke
      - name: Install it and talk to it
        if: runner.os != 'Linux'
        run: npm run test:smoke
