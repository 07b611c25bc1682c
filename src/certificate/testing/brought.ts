/** The small inputs of the kinds that people bring. */
import { readFileSync } from 'node:fs';

export const BROUGHT = new URL('../fixtures/brought/', import.meta.url);

export const broughtBytes = (name) => readFileSync(new URL(name, BROUGHT));
export const broughtText = (name) => String(broughtBytes(name));
