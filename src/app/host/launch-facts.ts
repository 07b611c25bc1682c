import type { LaunchFacts } from '../../api/messages/launch';

/** Only the desktop app sends them, and only while its wallet has not started. */
export function launchFacts(): LaunchFacts | undefined {
  const json = document.getElementById('launch-facts')?.textContent;
  return json ? (JSON.parse(json) as LaunchFacts) : undefined;
}
