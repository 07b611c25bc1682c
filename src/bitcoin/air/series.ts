/** What UR and BBQr have in common: a message that arrives in parts, in any order. */

export interface Message {
  /** A UR's type in lower case, or `bytes` for whatever is only a string of bytes. */
  readonly type: string;
  /** For any type but `bytes`, this is CBOR. */
  readonly bytes: Uint8Array;
}

export interface Series {
  /** How many parts are needed. */
  readonly count: number;
  readonly have: number;
  /** Takes a part in capitals. False if it belongs to another message. Throws if it is damaged. */
  add(text: string): boolean;
  /** Once `have` has reached `count`. */
  join(): Message;
}
