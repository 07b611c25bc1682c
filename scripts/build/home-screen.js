/** What lets a phone or a computer install the browser app. Every path is relative, so any folder can serve it. */
import { readFileSync } from 'node:fs';
import { inProject } from '../lib/paths.js';

/** The page's background, from src/app/styles/_theme.scss. */
const BACKGROUND = { light: '#faf5eb', dark: '#151a17' };

const MANIFEST = 'manifest.webmanifest';
const APPLE_ICON = 'apple-touch-icon.png';
const ICONS = [
  { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
  { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
  { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
];

export const HOME_SCREEN_TAGS = [
  `<link rel="manifest" href="${MANIFEST}">`,
  `<link rel="apple-touch-icon" href="${APPLE_ICON}">`,
  ...Object.entries(BACKGROUND).map(
    ([scheme, colour]) =>
      `<meta name="theme-color" media="(prefers-color-scheme: ${scheme})" content="${colour}">`,
  ),
];

export function homeScreenFiles() {
  const { productName, description } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  const manifest = {
    name: productName,
    short_name: productName,
    description,
    start_url: './',
    scope: './',
    display: 'standalone',
    background_color: BACKGROUND.light,
    theme_color: BACKGROUND.light,
    icons: ICONS,
  };
  const pictures = [APPLE_ICON, ...ICONS.map(({ src }) => src)];
  return {
    [MANIFEST]: JSON.stringify(manifest, null, 2),
    ...Object.fromEntries(
      pictures.map((name) => [name, readFileSync(inProject('assets/home-screen', name))]),
    ),
  };
}
