/** The browser host's one Trusted Types policy. It stays inside its script, out of the page's reach. */

interface Policy {
  createHTML(html: string): string;
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

const AS_GIVEN: Policy = { createHTML: (html) => html, createScriptURL: (url) => url };

export const trusted: Policy =
  typeof trustedTypes === 'undefined' ? AS_GIVEN : trustedTypes.createPolicy('nestegg-host', AS_GIVEN);

/** A worker's script: the URL of its module or, in the recovery kit, the text of a classic script. */
export type WorkerScript = string | Blob;

export function workerStarter(script: WorkerScript): () => Worker {
  const url = trusted.createScriptURL(typeof script === 'string' ? script : URL.createObjectURL(script));
  return () => new Worker(url, { type: typeof script === 'string' ? 'module' : 'classic' });
}
