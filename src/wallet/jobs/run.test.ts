import { expect, onTestFinished, test, vi } from 'vitest';
import { catalogueFor } from '../../common/catalogue';
import { problem } from '../../common/errors';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { inThreadWorkers } from '../testing/in-thread-workers';
import { runJob, runPool } from './run';

vi.mock('./rescue-jobs', () => ({
  rescueJobs: {
    'rescue.double': (n, report) => {
      report({ step: 'Doubling', done: 1, total: 2 });
      return 2 * n;
    },
    'rescue.refuse': () => {
      throw problem('TOO_LARGE', () => 'Too big.')({ limit: 5n });
    },
    'rescue.crash': (secret) => {
      throw new RangeError(secret);
    },
    'rescue.hang': () => new Promise(() => undefined),
  },
}));

test('a job reports progress and gives its output, on one worker that then ends', async () => {
  const workers = inThreadWorkers(4);
  const seen = [];
  const onProgress = ({ step }) => seen.push([step, workers.running]);
  expect(await runJob(workers, 'rescue.double', 21, { onProgress })).toBe(42);
  expect(seen).toEqual([['Doubling', 1]]);
  expect(workers.running).toBe(0);
});

test('our errors keep their code and values; other errors lose their text', async () => {
  const workers = inThreadWorkers();
  const failure = (name) => runJob(workers, name, 'a secret').catch((error) => error);
  expect(await failure('rescue.refuse')).toMatchObject({
    code: 'TOO_LARGE',
    message: 'Too big.',
    values: { limit: 5n },
  });
  expect(await failure('rescue.crash')).toMatchObject({
    code: 'INTERNAL',
    message: expect.not.stringContaining('secret'),
  });
  expect((await failure('rescue.unknown')).message).toContain('no background job');
  expect(workers.running).toBe(0);
});

test('a pool pairs every input with its output', async () => {
  const pairs = [];
  for await (const { input, output } of runPool(inThreadWorkers(3), 'rescue.double', [1, 2, 3, 4, 5])) {
    pairs.push([input, output]);
  }
  expect(pairs.sort()).toEqual([1, 2, 3, 4, 5].map((n) => [n, 2 * n]));
});

test('a pool uses all cores, draws inputs as it goes, and ends with its loop', async () => {
  const workers = inThreadWorkers(3);
  let drawn = 0;
  const endless = (function* () {
    for (;;) yield drawn++;
  })();
  const pool = runPool(workers, 'rescue.double', endless);
  await pool.next();
  expect([workers.running, drawn]).toEqual([3, 4]);
  await pool.return();
  expect(workers.running).toBe(0);
});

test('cancelling ends the workers at once, and a cancelled task starts none', async () => {
  const workers = inThreadWorkers();
  const controller = new AbortController();
  const running = runJob(workers, 'rescue.hang', null, controller);
  expect(workers.running).toBe(1);
  controller.abort();
  const late = runJob(workers, 'rescue.hang', null, controller);
  expect(workers.running).toBe(0);
  await Promise.all([running, late].map((job) => expect(job).rejects.toMatchObject({ code: 'CANCELLED' })));
});

test('a worker that dies fails the job', async () => {
  const dying = { cores: 1, spawn: ({ onError }) => ({ post: () => setImmediate(onError), terminate() {} }) };
  await expect(runJob(dying, 'rescue.double', 1)).rejects.toThrow('stopped early');
});

test('a worker, which starts in English, answers in the language of whoever started it', async () => {
  const speakEnglish = () => setLocale(DEFAULT_LOCALE, catalogueFor('en'));
  onTestFinished(speakEnglish);
  setLocale(localeFor('es-ES', null, 'coin'), catalogueFor('es'));
  const workers = inThreadWorkers();
  const spawn = (listeners) => {
    const thread = workers.spawn(listeners);
    const post = (message) => {
      speakEnglish();
      thread.post(message);
    };
    return { ...thread, post };
  };
  await expect(runJob({ cores: 1, spawn }, 'rescue.unknown', 0)).rejects.toThrow('tarea en segundo plano');
});
