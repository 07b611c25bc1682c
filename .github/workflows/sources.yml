# The built-in hosts can change or close without notice, so each is asked a few read-only questions every week.
name: Sources

on:
  schedule:
    - cron: '17 5 * * 1'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.network }}
    strategy:
      fail-fast: false
      matrix:
        network: [btc, btc-testnet3, btc-testnet4, btc-signet, btc-mutinynet, bch, bch-testnet4, bch-chipnet]
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }

      - run: npm ci --ignore-scripts
      - run: npm run build -- cli
      - run: node dist/cli/nestegg.cjs sources check --network ${{ matrix.network }}
