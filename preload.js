// Relays messages between the page and the main process. It exposes nothing to the page.
const { ipcRenderer } = require('electron');

const CHANNEL = 'nestegg';

window.addEventListener('message', ({ source, data }) => {
  if (source !== window || (data?.nestegg !== 'request' && data?.nestegg !== 'cancel')) return;
  try {
    ipcRenderer.send(CHANNEL, data);
  } catch {
    // It holds something that cannot cross, such as a Blob. The id alone is enough to be refused.
    ipcRenderer.send(CHANNEL, { id: Number(data.id) });
  }
});

ipcRenderer.on(CHANNEL, (_event, message) => window.postMessage(message, window.location.origin));
