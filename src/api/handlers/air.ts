/** Animated QR codes. Their readers and writers load only when someone uses them. */
import * as v from 'valibot';
import type { AirScanner } from '../../bitcoin/air/scanner';
import type { AirContent } from '../../bitcoin/air/write';
import { AIR_FORMATS } from '../../common/air';
import { NesteggError } from '../../common/errors';
import { codesIn } from '../../wallet/pictures/scan';
import type { AirMethods, AirSubject } from '../messages/air';
import type { Session } from '../session';
import { field, text, type Handlers } from './handler';
import { frameField } from './import';

/** A page has one camera, so a session keeps only its latest scan. */
const scans = new WeakMap<Session, { readonly scanId: string; readonly scanner: AirScanner }>();

function contentOf(subject: AirSubject, session: Session): AirContent {
  if ('text' in subject) return { type: 'text', bytes: new TextEncoder().encode(subject.text) };
  return { type: 'psbt', bytes: 'psbt' in subject ? subject.psbt : session.psbts.get(subject.psbtId).bytes };
}

export const airHandlers: Handlers<AirMethods> = {
  'air.write': {
    params: v.strictObject({
      content: v.union([
        v.strictObject({ psbtId: field.id }),
        v.strictObject({ psbt: field.bytes }),
        v.strictObject({ text: text(100_000) }),
      ]),
      format: v.picklist(AIR_FORMATS),
      isSlow: field.flag,
    }),
    async run({ content, ...style }, { session }) {
      const { writeParts } = await import('../../bitcoin/air/write');
      return { parts: writeParts(contentOf(content, session), style) };
    },
  },

  'air.scan': {
    params: v.strictObject({
      scanId: field.id,
      wanted: v.picklist(['psbt', 'key']),
      image: v.union([field.bytes, frameField]),
    }),
    async run({ scanId, wanted, image }, { session, task }) {
      const { AirScanner } = await import('../../bitcoin/air/scanner');
      const latest = scans.get(session);
      const scanner = latest?.scanId === scanId ? latest.scanner : new AirScanner(wanted);
      scans.set(session, { scanId, scanner });
      let refusal: string | undefined;
      for (const code of await codesIn(image, session.host.workers, task)) {
        try {
          const whole = scanner.see(code);
          if (whole) return { ...scanner.progress, text: whole };
        } catch (error) {
          if (!(error instanceof NesteggError)) throw error;
          refusal = error.message;
        }
      }
      return { ...scanner.progress, refusal };
    },
  },
};
