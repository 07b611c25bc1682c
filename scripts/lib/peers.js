/** The real programs that tests talk to: a Bitcoin node, and ElectrumX in front of it. */
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { ELECTRUMX_VERSION, electrumXPackages, installElectrumX } from './electrumx.js';
import { installKnots, knotsPrograms } from './knots.js';
import { installJudge, PYTHON_JUDGES } from './python-judges.js';
import { findOnPath, outputOf, Stop } from './run.js';

/** Knots, or else what is on the PATH. `TEST_NODE` names a program there to use instead. */
export function findNode() {
  const { TEST_NODE } = process.env;
  const knots = knotsPrograms() && join(knotsPrograms(), 'bitcoind');
  const path = TEST_NODE ? findOnPath(TEST_NODE) : (knots ?? findOnPath('bitcoind', 'litecoind'));
  if (!path) return undefined;
  return { path, folder: dirname(path), isBitcoin: !basename(path).startsWith('litecoind') };
}

export const versionOfNode = ({ path }) =>
  outputOf(path, ['-version', '-nosettings', `-datadir=${tmpdir()}`]).split(/\r?\n/)[0];

/** Why a test that needs Bitcoin's own addresses, wallet or `bitcoin-cli` cannot run, if it cannot. */
export const lackOfBitcoind = () => (findNode()?.isBitcoin ? undefined : 'Bitcoin Knots is not installed');

/** Why a test that needs ElectrumX cannot run, if it cannot. */
export const lackOfElectrumX = () =>
  lackOfBitcoind() ?? (electrumXPackages() ? undefined : 'ElectrumX is not installed');

/** `sid` moves, so a peer that cannot be installed is no failure. Returns a line on each, for the summary. */
export function installPeers() {
  const judges = Object.keys(PYTHON_JUDGES).map((name) => [name, () => installJudge(name)]);
  const failures = [
    ...Object.entries({ 'Bitcoin Knots': installKnots, ElectrumX: installElectrumX }),
    ...judges,
  ].flatMap(([name, install]) => {
    try {
      install();
      return [];
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      return [`${name}: NOT RUN. It could not be installed: ${error.message}`];
    }
  });
  const node = findNode();
  return [
    ...failures,
    ...(node ? [`Node: ${versionOfNode(node)}`] : []),
    ...(lackOfElectrumX() ? [] : [`Electrum server: ElectrumX ${ELECTRUMX_VERSION}`]),
  ];
}
