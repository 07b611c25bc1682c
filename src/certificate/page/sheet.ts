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

export function renderSheet({ title, paper, ink, embeddedText, userText, extraStyles, body }: Sheet): string {
  const { language } = locale();
  const notice =
    language !== 'en' &&
    markup`<p class="translated">${t`This page is machine-translated from English.`}</p>`;
  const page = `@page{size:${paper};margin:0}:root{--ink:${ink}}`;
  const styles = new Markup([page, STYLES, extraStyles, fontFaces(userText ?? '')].join('\n'));
  return markup`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
${embeddedText && markup`<meta name="nestegg-certificate" content="${embeddedText}">`}
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="google" content="notranslate">
<title>${title}</title>
<style>${styles}</style>
</head>
<body><main>${notice}${body}</main></body>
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
