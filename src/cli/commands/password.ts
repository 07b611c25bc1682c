import type { CommandSpec } from '../command';

export const password: CommandSpec = {
  name: 'password',
  summary: 'suggest a strong password for a wallet, or a passphrase for a gift',
  examples: ['nestegg password'],
  declare: () => undefined,
  async run() {
    const password = (await import('../../wallet/create/suggest-password')).suggestPassword();
    return { json: { password }, lines: [password] };
  },
};
