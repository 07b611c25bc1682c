/** Who may do what in the desktop app, as plain functions. */

export const SCHEME = 'app';
export const APP_URL = `${SCHEME}://nestegg/`;

/** Electron spells the origin with and without a slash, and Node's `URL` gives it no origin at all. */
export function isAppOrigin(url: string | undefined): boolean {
  return `${url}/`.startsWith(APP_URL);
}

/** The page itself, on any of its routes. */
export function isAppPage(url: string): boolean {
  return url === APP_URL || url.startsWith(`${APP_URL}#`);
}

export interface PermissionAsked {
  readonly permission: string;
  readonly url: string | undefined;
  readonly isMainFrame: boolean;
  readonly mediaTypes: readonly (string | undefined)[];
}

/** Only the camera, for scanning a QR code, and only to the page itself. */
export function isPermitted({ permission, url, isMainFrame, mediaTypes }: PermissionAsked): boolean {
  const isVideoOnly = mediaTypes.length === 1 && mediaTypes[0] === 'video';
  return permission === 'media' && isVideoOnly && isMainFrame && isAppOrigin(url);
}

const LOCAL_PREFIXES = [`${SCHEME}://`, `blob:${SCHEME}://`, 'data:'];

export function mayLoad(url: string): boolean {
  return LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix));
}
