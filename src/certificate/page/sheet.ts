/** The document around every printed page: it runs nothing and loads nothing. */
import { locale, t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { fontFaces } from './fonts';
import { Markup, markup, type Content } from './html';
import { STYLES } from './styles';

export type Paper = 'A4' | 'Letter';

export interface Sheet {
  /** Print queues and window titles show it, so it holds no secret. */
  readonly title: string;
  readonly paper: Paper;
  readonly ink: string;
  /** What the import box reads when it is given this file. */
  readonly embeddedText?: string;
  readonly userText?: string;
  /** The project's own rules, never a user's text. */
  readonly extraStyles?: string;
  readonly body: Content;
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

export function renderSheet(sheet: Sheet): string {
  return renderSheets([sheet]);
}

/** Selects one of a document's sheets, for its own rules. */
export const sheetScope = (index: number): string => `main:nth-of-type(${index + 1})`;

/** Each starts a new page. The first gives the title and the paper. */
export function renderSheets(sheets: readonly [Sheet, ...Sheet[]]): string {
  const [{ title, paper, ink }, ...later] = sheets;
  const { language } = locale();
  const notice =
    language !== 'en' &&
    markup`<p class="translated">${t`This page is machine-translated from English.`}</p>`;
  const page = `@page{size:${paper};margin:0}:root{--ink:${ink}}`;
  const laterPages = later.map(
    (each, index) => `${sheetScope(index + 1)}{break-before:page;--ink:${each.ink}}`,
  );
  const extraStyles = sheets.map((each) => each.extraStyles);
  const fonts = fontFaces(sheets.map(({ userText }) => userText).join(''));
  const styles = new Markup([page, STYLES, ...laterPages, ...extraStyles, fonts].join('\n'));
  return markup`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
${sheets.map(({ embeddedText }) => embeddedText && markup`<meta name="nestegg-certificate" content="${embeddedText}">`)}
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="google" content="notranslate">
<title>${title}</title>
<style>${styles}</style>
</head>
<body>${sheets.map(({ body }) => markup`<main>${notice}${body}</main>`)}</body>
</html>
`.source;
}

/** On each part, since the parts get separated. */
export function notRealLabel(network: NetworkId): Content {
  const { isTest, label } = NETWORKS[network];
  const text =
    network === 'practice' ? t`PRACTICE ONLY: NOT REAL MONEY` : t`TEST ONLY (${label}): NOT REAL MONEY`;
  return isTest && markup`<p class="not-real">${text}</p>`;
}

export function coinName(network: NetworkId): string {
  if (NETWORKS[network].isTest) return network === 'practice' ? t`practice coins` : t`test coins`;
  return NETWORKS[network].chain === 'BCH' ? 'Bitcoin Cash' : 'bitcoin';
}
