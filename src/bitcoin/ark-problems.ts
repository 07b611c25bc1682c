/** Arkade's addresses start with `ark1q`, and bark's with `ark1p`. Neither gives an address on the chain. */
import { problem } from '../common/errors';
import { t } from '../common/locale';

export const arkProblems = {
  arkadePayee: problem(
    'BAD_ADDRESS',
    () =>
      t`That is an Ark address of Arkade’s, which a vault cannot pay. In the Arkade wallet, choose Receive and copy its “Bitcoin address”, the boarding address. Redeem to that, and open the wallet once the payment has confirmed, so that it boards the coins. Coins in Ark expire unless that wallet renews them.`,
  ),
  barkPayee: problem(
    'BAD_ADDRESS',
    () =>
      t`That is an Ark address of bark’s, which a vault cannot pay. Run “bark onchain address”, and redeem to the address that it shows. Once the payment has confirmed, run “bark board --all”. Coins in Ark expire unless that wallet renews them.`,
  ),
  barkOutput: problem(
    'BAD_ADDRESS',
    () =>
      t`That is an Ark address of bark’s, and Nestegg opens only Arkade’s outputs. Have bark offboard the coins, or run its own exit with “bark exit start”.`,
  ),
};
