/** Threads for heavy work, as a host provides them. */

export interface WorkerListeners {
  readonly onMessage: (message: unknown) => void;
  readonly onError: () => void;
}

export interface WorkerHandle {
  post(message: unknown): void;
  terminate(): void;
}

export interface Workers {
  readonly cores: number;
  spawn(listeners: WorkerListeners): WorkerHandle;
}
