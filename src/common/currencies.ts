/** The ISO 4217 codes that a user can choose from. */
export const CURRENCIES =
  'USD EUR GBP ARS AUD BRL CAD CHF CNY CZK DKK HKD IDR ILS INR JPY KRW MXN NGN NOK NZD PHP PLN SEK SGD THB TRY UAH ZAR'.split(
    ' ',
  );
