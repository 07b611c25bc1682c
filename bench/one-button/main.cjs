/** What the launch is measured against: a window of Nestegg's size, with one button and nothing behind it. */
const { app, BrowserWindow, protocol } = require('electron');
const { readFile } = require('node:fs/promises');
const { basename, extname, join } = require('node:path');

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
app.whenReady().then(() => {
  protocol.handle('app', async ({ url }) => {
    const headers = { 'content-type': TYPES[extname(url)] };
    return new Response(await readFile(join(__dirname, basename(url))), { headers });
  });
  new BrowserWindow({ width: 1080, height: 800 }).loadURL('app://button/index.html');
});
