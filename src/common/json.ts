/** Amounts go out as numbers, as the command prints them. */
export function toJsonText(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? Number(item) : item));
}

export const toJson = (value: unknown): Uint8Array => new TextEncoder().encode(toJsonText(value));
