/** The libraries that compile and satisfy descriptors. */
export { checksum, DescriptorsFactory } from '@bitcoinerlab/descriptors-core';
export { createBitcoinjsLib } from '@bitcoinerlab/descriptors-core/bitcoinjs';
export { satisfier } from '@bitcoinerlab/miniscript';
