/** What the page may load and reach, in every host: its own files, and no network. */

type Directives = Readonly<Record<string, string>>;

const PAGE_TRUSTED_TYPES = 'angular angular#bundler nestegg-paper';

const PAGE: Directives = {
  'default-src': "'none'",
  'script-src': "'self'",
  // Angular inserts each component's styles, and a certificate's preview brings its own.
  'style-src': "'self' 'unsafe-inline'",
  'font-src': "'self' data:",
  'img-src': "'self' data: blob:",
  'base-uri': "'none'",
  'form-action': "'none'",
  'require-trusted-types-for': "'script'",
  'trusted-types': PAGE_TRUSTED_TYPES,
};

const BROWSER_PAGE: Directives = { ...PAGE, 'trusted-types': `${PAGE_TRUSTED_TYPES} nestegg-host` };

const ANY_SOURCE = 'https: wss: http: ws:';

function policy(directives: Directives): string {
  return Object.entries(directives)
    .map(([name, value]) => `${name} ${value}`)
    .join('; ');
}

export const DESKTOP_POLICY = policy({ ...PAGE, 'worker-src': "'none'", 'frame-ancestors': "'none'" });

export const SITE_POLICY = policy({ ...BROWSER_PAGE, 'worker-src': "'self'", 'manifest-src': "'self'" });

/** For a worker that is served as a file, which gets no policy from the page. */
export const WORKER_POLICY = policy({
  'default-src': "'none'",
  'script-src': "'self' 'wasm-unsafe-eval'",
  'connect-src': ANY_SOURCE,
});

/** The kit's worker inherits the page's policy, so this allows what the wallet needs until `sealedPolicy`. */
export function kitPolicy(scriptHashes: readonly string[]): string {
  return policy({
    ...BROWSER_PAGE,
    'script-src': `${scriptHashes.join(' ')} 'wasm-unsafe-eval'`,
    'style-src': "'unsafe-inline'",
    'font-src': 'data:',
    'img-src': 'data: blob:',
    'worker-src': 'blob:',
    'connect-src': ANY_SOURCE,
  });
}

/**
 * Added to a browser's page once the wallet's worker runs. A policy can never be taken away again. The service worker,
 * which starts later, is the one worker that stays allowed.
 */
export function sealedPolicy(serviceWorkerUrl?: string): string {
  // A folder's name may have marks that mean something in a policy.
  const allowed = serviceWorkerUrl?.replace(/[;,']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return policy({ 'connect-src': "'none'", 'worker-src': allowed ?? "'none'" });
}

/** For a page that is printed. */
export const PAPER_POLICY = policy({
  'default-src': "'none'",
  'style-src': "'unsafe-inline'",
  'font-src': 'data:',
  'img-src': 'data:',
});
