import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { askBeforeStranding } from './window';

const dialog = vi.hoisted(() => ({ showMessageBox: vi.fn() }));
vi.mock('electron', () => ({ dialog }));

test('closing during a Lightning deposit and an exit waits for a yes to each, without holding up the host', async () => {
  let isClosed = false;
  const window = Object.assign(new EventEmitter(), {
    webContents: { isCrashed: () => false },
    isDestroyed: () => isClosed,
    close() {
      const event = new Event('close', { cancelable: true });
      window.emit('close', event);
      isClosed = !event.defaultPrevented;
    },
  });
  askBeforeStranding(window, { swaps: { mustStayOpen: true }, isUnrolling: true });
  for (const response of [0, 1]) {
    dialog.showMessageBox.mockResolvedValue({ response });
    window.close();
    expect(isClosed).toBe(false);
    await new Promise(setImmediate);
    expect(isClosed).toBe(response === 1);
  }
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(3);
});
