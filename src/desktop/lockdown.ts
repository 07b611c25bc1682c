/** Everything that Chromium is denied. It covers every session and window, so a new one cannot be forgotten. */
import { app, dialog, protocol, type BrowserWindow, type Session, type WebContents } from 'electron';
import { url as inspectorUrl } from 'node:inspector';
import { t } from '../common/locale';
import { isAppPage, isPermitted, mayLoad, SCHEME } from './policy';

function lockDownSession(session: Session): void {
  // The spellchecker would download its dictionaries.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayLoad(url) }));
  session.on('will-download', (event) => event.preventDefault());
  session.setDevicePermissionHandler(() => false);
  session.setPermissionRequestHandler((_contents, permission, answer, details) => {
    const mediaTypes = ('mediaTypes' in details && details.mediaTypes) || [];
    answer(
      isPermitted({ permission, url: details.requestingUrl, isMainFrame: details.isMainFrame, mediaTypes }),
    );
  });
  session.setPermissionCheckHandler((_contents, permission, url, { isMainFrame, mediaType }) =>
    isPermitted({ permission, url, isMainFrame, mediaTypes: [mediaType] }),
  );
}

function lockDownContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // No content policy covers WebRTC. This stops its UDP, and the resolver rule its TCP.
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => {
    const isAllowed = event.isMainFrame ? isAppPage(event.url) : event.url === 'about:srcdoc';
    if (!isAllowed) event.preventDefault();
  });
}

const isUnsandboxed = (): boolean => app.commandLine.hasSwitch('no-sandbox');

/** No fuse covers these. They follow Node's inspector, which one does, and which gives a debugger more anyway. */
function ignoreRemoteDebugging(): void {
  if (inspectorUrl()) return;
  for (const name of ['remote-debugging-port', 'remote-debugging-pipe']) app.commandLine.removeSwitch(name);
}

/** Call before the app is ready. */
export function lockDownApp(): void {
  ignoreRemoteDebugging();
  // Forcing the sandbox on a launch that had to do without would crash every renderer.
  if (!isUnsandboxed()) app.enableSandbox();
  // Sources are reached through Node. Chromium itself can resolve no name and no address.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('session-created', lockDownSession);
  app.on('web-contents-created', (_event, contents) => lockDownContents(contents));
}

/** An AppImage's launcher drops the sandbox in silence where the system has none. Root can never have it. */
export function warnIfUnsandboxed(window: BrowserWindow): void {
  if (!isUnsandboxed() || process.getuid?.() === 0) return;
  void dialog.showMessageBox(window, {
    type: 'warning',
    message: t`Nestegg is running without its sandbox`,
    detail: t`One layer of protection is off, because Nestegg was started with --no-sandbox. An AppImage does that by itself on some systems. The .deb package keeps the sandbox on.`,
  });
}
