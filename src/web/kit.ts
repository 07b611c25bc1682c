/** The bridge's entry in the recovery kit, which carries its workers as text. */
import { startBridge } from './bridge';

function takeScript(id: string): Blob {
  const block = document.getElementById(id) as HTMLScriptElement;
  block.remove();
  return new Blob([JSON.parse(block.text) as string], { type: 'text/javascript' });
}

void startBridge({ walletWorker: takeScript('wallet-worker'), jobWorker: takeScript('job-worker') });
