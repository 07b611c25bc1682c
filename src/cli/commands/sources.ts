import { NesteggError } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { SocksProxy } from '../../common/sources';
import type { Findings, Sample } from '../../explorer/source-check';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { tell } from '../output';
import { askToGoOn, canAsk } from '../prompt';
import {
  declareSourceOptions,
  openTransport,
  proxyOption,
  sourceSettings,
  type SourceOptions,
} from '../sources';

interface CheckOptions extends SourceOptions {
  readonly network: NetworkId;
  readonly address?: string;
  readonly txid?: string;
}

interface CheckedSource {
  readonly url: string;
  readonly ok: boolean;
  readonly checks: Findings;
}

const CELLS = { ok: 'ok', failed: 'FAILED', unasked: '-' };

function tableOf(sources: readonly CheckedSource[], questions: readonly (keyof Findings)[]): string[] {
  const width = Math.max(...sources.map(({ url }) => url.length));
  const row = (first: string, cells: readonly string[]): string =>
    [first.padEnd(width), ...cells.map((cell) => cell.padEnd(7))].join('  ').trimEnd();
  const causes = sources.flatMap(({ url, checks }) =>
    questions.flatMap((name) => (checks[name].detail ? [`${url}, ${name}: ${checks[name].detail}`] : [])),
  );
  return [
    row('source', questions),
    ...sources.map(({ url, checks }) =>
      row(
        url,
        questions.map((name) => CELLS[checks[name].result]),
      ),
    ),
    ...(causes.length > 0 ? ['', ...causes] : []),
  ];
}

async function sampleOf({ network, address, txid }: CheckOptions): Promise<Sample> {
  if (txid !== undefined && (address === undefined || !/^[\da-f]{64}$/i.test(txid)))
    throw new UsageError('--txid takes 64 hex digits, and needs the --address that it pays.');
  if (address === undefined) return (await import('../../explorer/well-known')).wellKnownSample(network);
  const { parseAddress } = await import('../../bitcoin/addresses');
  return { watched: parseAddress(address, network), txid: txid?.toLowerCase() };
}

const check: CommandSpec<CheckOptions> = {
  name: 'sources check',
  summary: 'ask each source read-only questions about a well-known old transaction, and check its replies',
  examples: ['nestegg sources check', 'nestegg sources check --source electrum+ssl://umbrel.local:50002'],
  declare(command) {
    command
      .addOption(networkOption('whose sources to check').default('btc'))
      .option('--address <address>', 'ask about this address instead')
      .option('--txid <txid>', 'with --address: a confirmed transaction that pays it');
    declareSourceOptions(command);
  },
  async run({ options }) {
    const { network } = options;
    const { checkSource, QUESTIONS } = await import('../../explorer/source-check');
    const { createSource } = await import('../../explorer/adapters');
    const { builtInUrls } = await import('../../explorer/built-in');
    const { rateLimited } = await import('../../explorer/pool/rate-limit');
    const sample = await sampleOf(options);
    const own = await sourceSettings(options);
    const settings = own.length > 0 ? own : builtInUrls(network, () => true).map((url) => ({ url }));
    if (settings.length === 0)
      throw new UsageError(`${network} has no built-in source. Name one with --source.`);

    const transport = rateLimited(await openTransport(options.proxy), Date.now);
    const sources = await Promise.all(
      settings.map(async (setting): Promise<CheckedSource> => {
        const source = createSource(setting, network, transport);
        const checks = await checkSource(source, network, sample).finally(() => source.close());
        return {
          url: setting.url,
          ok: Object.values(checks).every(({ result }) => result !== 'failed'),
          checks,
        };
      }),
    );
    const failed = sources.filter(({ ok }) => !ok).length;
    const summary = `${sources.length - failed} of ${sources.length} sources passed.`;
    return {
      json: { network, sources },
      lines: [...tableOf(sources, QUESTIONS), '', summary],
      failure: failed > 0 ? { code: 'SOURCES_UNAVAILABLE', message: summary } : undefined,
    };
  },
};

const digitsOf = (fingerprint: string): string => fingerprint.replace(/^.*=|[\s:]/g, '').toUpperCase();

const trust: CommandSpec<{ readonly fingerprint?: string; readonly proxy?: SocksProxy }> = {
  name: 'sources trust',
  summary: "pin your own server's TLS certificate, when no authority that this computer knows has signed it",
  examples: ['nestegg sources trust electrum+ssl://umbrel.local:50002 --fingerprint SHA256'],
  declare(command) {
    command
      .argument('<source>', 'as for --source')
      .option('--fingerprint <sha256>', 'as the server itself shows it; without this, you are asked')
      .addOption(proxyOption());
  },
  async run({ args: [url = ''], options: { fingerprint: expected, proxy } }) {
    if (expected === undefined && !canAsk())
      throw new UsageError('Give --fingerprint, or run this in a terminal.');
    const { findUntrustedCertificate } = await import('../../explorer/untrusted-certificate');
    const found = await findUntrustedCertificate(url, await openTransport(proxy));
    if (!found) return { json: { pinned: false }, lines: ['That source needs no pin.'] };
    const { server, fingerprint } = found;
    if (expected === undefined) {
      tell(`${found.refusal}\nIts SHA-256 fingerprint: ${fingerprint}`);
      await askToGoOn('Does the server itself show the same fingerprint?');
    } else if (digitsOf(expected) !== digitsOf(fingerprint)) {
      const message = `${server} shows another TLS certificate, with the fingerprint ${fingerprint}. It was not pinned.`;
      throw new NesteggError('BAD_SOURCE', message);
    }
    await found.pin();
    return { json: { pinned: true, server, fingerprint }, lines: [`Pinned the certificate of ${server}.`] };
  },
};

export const sourceCommands: readonly CommandSpec[] = [check, trust];
