/** How near and how far a swap's deadlines may be. Blocks count from the chain's tip. */

/** The two for paying in are Electrum's. The first leaves time to pay, to lock and to confirm. */
export const LEAST_BLOCKS_TO_START_IN = 60;
/** A claim gives the provider the Lightning payment, so it must have time to confirm before the provider can refund. */
export const LEAST_BLOCKS_TO_REVEAL = 30;
/** With fewer, a lockup could confirm too late for any provider to pay. */
export const LEAST_BLOCKS_TO_LOCK = 18;
/** Two weeks: how long a provider can keep anyone's money waiting. Usual timeouts are one day and seven. */
export const MOST_BLOCKS = 2016;

export const SECONDS_PER_BLOCK = 600;

/** An invoice with less time left than this is taken as expired. */
export const LEAST_INVOICE_MS = 60_000;
