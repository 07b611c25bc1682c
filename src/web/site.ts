/** The bridge's entry where the app is served as files. */
import { startBridge } from './bridge';

startBridge('wallet-worker.js', 'job-worker.js');
