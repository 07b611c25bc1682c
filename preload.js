// Relays messages between the page and the main process. It exposes nothing to the page.
const { ipcRenderer } = require('electron');

const CHANNEL = 'nestegg';

window.addEventListener('message', ({ source, data }) => {
  if (source !== window || (data?.nestegg !== 'request' && data?.nestegg !== 'cancel')) return;
  ipcRenderer.send(CHANNEL, data);
});

ipcRenderer.on(CHANNEL, (_event, message) => window.postMessage(message, window.location.origin));
