import { toErrorInfo } from '../common/errors';
import { Output } from './output';

// A reader such as `head` may leave early. The command still finishes its work, which may be a payment.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

const argv = process.argv.slice(2);

// Loading can fail too: the curve library needs the random source as it starts.
void import('./program')
  .then(({ runProgram }) => runProgram(argv))
  .catch((error: unknown) => {
    new Output(argv.includes('--json')).refusal(toErrorInfo(error));
    return 1;
  })
  .then((exitCode) => (process.exitCode = exitCode));
