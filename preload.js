// Relays messages between the page and the main process. It exposes nothing to the page.
const { ipcRenderer } = require('electron');

const CHANNEL = 'nestegg';
const COPY_CHANNEL = 'nestegg-copy';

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

// Public text has Copy buttons. Whatever is copied by hand may be a key or words, so it is cleared again.
function copyAsSecret(event) {
  const text = String(window.getSelection());
  if (!event.isTrusted || !text) return;
  // A cut must still remove the text from its field.
  if (event.type === 'copy') event.preventDefault();
  ipcRenderer.send(COPY_CHANNEL, text);
}

for (const type of ['copy', 'cut']) window.addEventListener(type, copyAsSecret, true);
