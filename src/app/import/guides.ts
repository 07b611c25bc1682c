/** What the guided forms ask for. The labels are those of docs/formats.md. */

export interface Guide {
  readonly summary: string;
  readonly intro: string;
  readonly fields: readonly {
    readonly title: string;
    readonly hint: string;
    readonly label: (value: string) => string;
  }[];
}

export const GUIDES: readonly Guide[] = [
  {
    summary: 'Coins from an Ark wallet',
    intro:
      'For a boarding output, or a VTXO that is already unrolled onto the blockchain. The server is not needed.',
    fields: [
      {
        title: 'Your secret key or recovery words',
        hint: 'As hex, WIF or nsec, or 12 to 24 words.',
        label: (value) => (/^(?:[\d.]*\s*\p{L}{3,8}[\s,]+){11}/u.test(value) ? 'Words' : 'Secret key'),
      },
      {
        title: 'Your Ark address, or the server’s public key',
        hint: 'An Ark address starts with ark1 or tark1.',
        label: () => 'Server key',
      },
      {
        title: 'Exit delay',
        hint: 'As the server stated it: 144 blocks, or 604672 seconds.',
        label: () => 'Delay',
      },
      {
        title: 'The output’s address, if you know it',
        hint: 'It checks the rest. For a boarding output, this is the boarding address.',
        label: () => 'Address',
      },
    ],
  },
  {
    summary: 'Coins from a force-closed Lightning channel',
    intro:
      'For the delayed output of a channel that your node closed. If you have its script and secret key, paste those in the box above instead.',
    fields: [
      {
        title: 'Delayed-payment base secret',
        hint: '64 hex digits, from your node.',
        label: () => 'Base secret',
      },
      { title: 'Per-commitment point', hint: '66 hex digits.', label: () => 'Per-commitment point' },
      { title: 'Revocation public key', hint: '66 hex digits.', label: () => 'Revocation key' },
      { title: 'Delay in blocks', hint: 'Your node calls it to_self_delay.', label: () => 'Delay' },
      { title: 'The output’s address, if you know it', hint: 'It checks the rest.', label: () => 'Address' },
    ],
  },
];
