/**
 * Runs before each file of the unit suite. Its files share a process, so that the libraries load only once. Each
 * still gets its own copy of the project's modules, and none of an earlier file's stubs.
 */
import { vi } from 'vitest';

vi.resetModules();
vi.restoreAllMocks();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.useRealTimers();
