/** The words around the certificate's text in a page's text layer, which is all that a PDF keeps. */
export const LAYER_START = 'NESTEGG:BEGIN';
export const LAYER_END = 'NESTEGG:END';

/** A reader ignores what comes before the layer, but a PDF stores the pieces of a page in any order. */
export function withLayerLast(text: string): string {
  const at = text.lastIndexOf(LAYER_END);
  if (at < 0) return text;
  const end = at + LAYER_END.length;
  return `${text.slice(end)}\n${text.slice(0, end)}`;
}
