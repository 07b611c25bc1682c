/** The history as a spreadsheet (RFC 4180). */
import { formatCoins } from '../../common/amounts';
import { NETWORKS } from '../../common/networks';
import type { VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { historyReader } from './overview';
import { recordOf } from './records';

const COLUMNS =
  'Date (UTC; approximate),Network,Vault,Address,Type,Amount,Currency,Satoshis,Block,Confirmations,Transaction,Note';

/** Without it, Excel reads the file in a local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. Where the separator is a semicolon, a cell
 * can also start after one.
 */
export function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s\p{Cf}"]*[=+\-@＝＋－＠])/gu, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}

/** Without a row of its own, a vault whose history is not known would add up as empty. */
function uncheckedLine({ network, label, addresses }: VaultRecord): string {
  const { ticker } = NETWORKS[network];
  return `,${network},${textCell(label)},${addresses[0].address},not checked,,${ticker},,,,,`;
}

/** Of one vault, or of all. Oldest first, and then the vaults that were never checked. */
export function historyCsv({ content }: Wallet, savedId?: string): string {
  const rowsOf = historyReader(content);
  const records = savedId === undefined ? content.vaults : [recordOf(content, savedId)];
  const unchecked = records.filter(({ figures }) => !figures).map(uncheckedLine);
  const lines = records
    .flatMap((record) => rowsOf(record).map((row) => ({ record, row })))
    .sort((a, b) => a.row.at - b.row.at)
    .map(({ record: { network, label, addresses }, row }) =>
      [
        new Date(row.at).toISOString().slice(0, 16).replace('T', ' '),
        network,
        textCell(label),
        addresses[0].address,
        row.changeSats < 0n ? 'redemption' : 'deposit',
        formatCoins(row.changeSats),
        NETWORKS[network].ticker,
        row.changeSats,
        row.height ?? '',
        row.confirmations,
        row.txid,
        textCell(row.label),
      ].join(','),
    );
  return `${BYTE_ORDER_MARK}${[COLUMNS, ...lines, ...unchecked].join('\r\n')}\r\n`;
}
