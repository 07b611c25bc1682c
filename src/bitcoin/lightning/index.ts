export { readBolt11 } from './bolt11';
export { checkOffer, readOffer, readOfferInvoice, type Offer, type OfferTerms } from './bolt12';
export {
  readInvoice,
  readLightningDestination,
  type LightningAddress,
  type LightningDestination,
} from './destination';
export { checkUnexpired, type Invoice } from './invoice';
export { satsFor } from './problems';
export { recogniseLightning, type PastedLightning } from './recognise';
