import { Directive } from '@angular/core';

/**
 * A field for a key, an address or a password, where each character counts. Nothing corrects, remembers or
 * translates it, and no spelling checker sends it to its maker.
 */
@Directive({
  selector: '[appVerbatim]',
  host: {
    autocomplete: 'off',
    autocapitalize: 'off',
    autocorrect: 'off',
    spellcheck: 'false',
    translate: 'no',
    // A class would lose to Material's own rule for the font.
    '[style.font-family]': '"var(--font-mono)"',
    '[style.font-size.rem]': '1',
  },
})
export class Verbatim {}
