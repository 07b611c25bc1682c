import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { signTransaction } from '../../bitcoin/spend/sign';
import { saver } from './testing/saver';
import { readWaiting } from './waiting-spend';

async function signed(kind) {
  const { network, newVault, deposit, prepare } = await saver();
  const { vault, ...place } = await newVault({ kind });
  await deposit(700_000n, place);
  await deposit(600_000n, place);
  await network.mine(0);
  const redemption = await prepare({ vaults: [vault] });
  const [[draft], [{ hex, vsize }]] = [redemption.drafts, await redemption.sign()];
  const coins = draft.inputs.map(({ txid, vout, valueSats }) => ({
    txid,
    vout,
    valueSats,
    outputScript: place.outputScript,
  }));
  function read(change = undefined, given = coins, owner = vault) {
    const transaction = Transaction.fromHex(hex);
    change?.(transaction);
    return readWaiting({ transaction, coins: given }, [owner]);
  }
  async function readPaying(outputs) {
    const transaction = Transaction.fromHex((await signTransaction({ ...draft, outputs })).hex);
    return readWaiting({ transaction, coins }, [vault]);
  }
  return { read, readPaying, draft, vsize, coins, vault };
}

test.each(['classic', 'segwit', 'taproot'])(
  'a %s spend is read back only as its own key signed it',
  async (kind) => {
    const { read, draft, vsize } = await signed(kind);
    const { network, locktime, outputs, feeSats, maxVsize } = draft;
    const inputs = draft.inputs.map(({ txid }) => ({ txid }));
    const paid = outputs.map(({ address, valueSats }) => ({ address, valueSats }));
    expect(read()).toMatchObject({
      vsize,
      draft: { network, locktime, inputs, outputs: paid, feeSats, maxVsize },
    });
    expect(read(({ outs }) => outs[0].value--)).toBe('not-ours');
    expect(read(({ ins }) => Object.assign(ins[1], { witness: [], script: Uint8Array.of(0x76) }))).toBe(
      'not-ours',
    );
  },
);

test('every input must have the shape of one of our ways', async () => {
  const { read, vault, coins } = await signed('segwit');
  const changes = [
    (witness) => witness.push(Uint8Array.of(1)),
    (witness) => (witness[0] = new Uint8Array()),
    (witness) => (witness[1] = Uint8Array.of(0x51)),
  ];
  for (const change of changes) expect(read(({ ins }) => change(ins[1].witness))).toBe('not-ours');
  expect(read(undefined, coins, { ...vault, key: undefined })).toBe('not-ours');
});

test('outputs that a review could not show make it foreign', async () => {
  const { readPaying, draft } = await signed('segwit');
  const [paid] = draft.outputs;
  expect(await readPaying([paid, paid, paid])).toBe('foreign');
  expect(await readPaying([paid, { ...paid, outputScript: Uint8Array.of(0x6a) }])).toBe('foreign');
});

test('a coin from elsewhere makes it foreign', async () => {
  const { read, coins } = await signed('segwit');
  expect(read(undefined, coins.slice(1))).toBe('foreign');
  expect(
    read(
      undefined,
      coins.map((coin) => ({ ...coin, outputScript: Uint8Array.of(0x51) })),
    ),
  ).toBe('foreign');
});
