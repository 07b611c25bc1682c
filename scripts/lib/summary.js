/** The lines that end a test run, and its verdict. */
import { reasonIn } from './not-run.js';

const counts = (passed, failed, skipped) =>
  `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;

const unexplained = ({ skips }) => skips.filter((title) => !reasonIn(title));

function linesOn(result) {
  const { name, lacks, passed, failed, skips, seconds } = result;
  if (lacks.length > 0) return [`- ${name} suite: NOT RUN. It needs ${lacks.join('; ')}.`];
  const reasons = skips.map(reasonIn).filter(Boolean);
  return [
    `- ${name} suite: ${counts(passed, failed, skips.length)}, in ${seconds} s`,
    ...[...new Set(reasons)].map(
      (reason) => `  - ${reasons.filter((other) => other === reason).length} not run: ${reason}.`,
    ),
    ...unexplained(result).map((title) => `  - skipped: ${title}`),
  ];
}

/** With `noSkips`, a suite that did not run is a failure, and so is a skipped test that gives no reason. */
export function summarise(results, { noSkips, peers = [] }) {
  const sum = (count) => results.reduce((total, result) => total + count(result), 0);
  const refusedSkips = noSkips ? sum((result) => unexplained(result).length) : 0;
  const refusedSuites = noSkips ? sum((result) => Number(result.lacks.length > 0)) : 0;
  const passed = sum((result) => result.passed);
  const failed = sum((result) => result.failed) + refusedSkips + refusedSuites;
  const skipped = sum((result) => result.skips.length) - refusedSkips;
  const lines = [...peers.map((peer) => `- ${peer}`), ...results.flatMap(linesOn)];
  return { text: [...lines, '', counts(passed, failed, skipped)].join('\n'), isSuccess: failed === 0 };
}
