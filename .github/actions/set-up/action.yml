name: Set up
description: Node, the dependencies and official Electron.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22
        cache: npm
    # Through the project's own script, which would otherwise install them all over again.
    - run: node scripts/build.js
      shell: bash
    # This fails, rather than falling back to the test runtime, when the download does.
    - run: node node_modules/electron/install.js
      shell: bash
