/** What the guided forms ask for. The labels are those of docs/formats.md, which are never translated. */
import { t } from '../../common/locale';

export interface Guide {
  readonly summary: string;
  readonly intro: string;
  readonly fields: readonly {
    readonly title: string;
    readonly hint: string;
    readonly label: (value: string) => string;
  }[];
}

export const guides = (): readonly Guide[] => [
  {
    summary: t`Coins from an Ark wallet`,
    intro: t`For a boarding output, or a VTXO that is already unrolled onto the blockchain. The server is not needed. For coins that are still in Ark, put Arkade’s exit package in the box above instead.`,
    fields: [
      {
        title: t`Your secret key or recovery words`,
        hint: t`As hex, WIF or nsec, or 12 to 24 words.`,
        label: (value) => (/^(?:[\d.]*\s*\p{L}{3,8}[\s,]+){11}/u.test(value) ? 'Words' : 'Secret key'),
      },
      {
        title: t`Your Ark address, or the server’s public key`,
        hint: t`An Ark address starts with ark1 or tark1.`,
        label: () => 'Server key',
      },
      {
        title: t`Delegate key, if your wallet has one`,
        hint: t`Arkade’s wallet has one by default. It is the “pubkey” under Delegates in its settings.`,
        label: () => 'Delegate key',
      },
      {
        title: t`Exit delay`,
        hint: t`As the server stated it: 144 blocks, or 604672 seconds.`,
        label: () => 'Delay',
      },
      {
        title: t`The output’s address, if you know it`,
        hint: t`It checks the rest. For a boarding output, this is the boarding address.`,
        label: () => 'Address',
      },
    ],
  },
  {
    summary: t`Coins from a force-closed Lightning channel`,
    intro: t`For the delayed output of a channel that your node closed. If you have its script and secret key, paste those in the box above instead.`,
    fields: [
      {
        title: t`Delayed-payment base secret`,
        hint: t`64 hex digits, from your node.`,
        label: () => 'Base secret',
      },
      { title: t`Per-commitment point`, hint: t`66 hex digits.`, label: () => 'Per-commitment point' },
      { title: t`Revocation public key`, hint: t`66 hex digits.`, label: () => 'Revocation key' },
      { title: t`Delay in blocks`, hint: t`Your node calls it to_self_delay.`, label: () => 'Delay' },
      {
        title: t`The output’s address, if you know it`,
        hint: t`It checks the rest.`,
        label: () => 'Address',
      },
    ],
  },
];
