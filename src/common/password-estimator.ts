/** Its list of common passwords is large, so this file is loaded only when a new password is chosen. */
import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common';

const OWN_WORDS = ['nestegg', 'bitcoin', 'satoshi', 'wallet', 'savings', 'birthday', 'contraseña'];

export const estimator = new ZxcvbnFactory({
  dictionary: { ...dictionary, OWN_WORDS },
  graphs: adjacencyGraphs,
});
