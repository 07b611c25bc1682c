import { existsSync } from 'node:fs';
import { findOnPath } from './run.js';

const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  `${process.env.ProgramFiles}\\Google\\Chrome\\Application\\chrome.exe`,
];

export function findChromium() {
  return (
    process.env.CHROMIUM ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome') ||
    USUAL_PLACES.find((path) => existsSync(path))
  );
}

/** The same engine without a browser's windows and toolbars, which take most of a launch. */
export const findHeadlessShell = () =>
  process.env.CHROMIUM ? undefined : findOnPath('chromium-headless-shell');
