/** The words around the certificate's text in a page's text layer, which is all that a PDF keeps. */
export const LAYER_START = 'NESTEGG:BEGIN';
export const LAYER_END = 'NESTEGG:END';
