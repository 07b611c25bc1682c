/** Fulcrum allows 345 per IP address, and other programs may share ours. */
const MOST = 140;
const FEWEST = 5;
/** Far below the 30 s after which ElectrumX fails a waiting request, and charges for the error. */
const TARGET_WAIT_MS = 3_000;

/** How many calls may be in flight on a connection: as many as the server answers in a few seconds. */
export class CallWindow {
  size = FEWEST;

  /** A call took `ms`, and was one of `inFlight` when it was sent. */
  noteReply(inFlight: number, ms: number): void {
    const fitting = Math.floor((inFlight * TARGET_WAIT_MS) / Math.max(1, ms));
    // A quick reply to a lone call does not show that more would have been too many.
    const size = ms > TARGET_WAIT_MS ? Math.min(this.size, fitting) : Math.max(this.size, fitting);
    this.size = Math.min(MOST, Math.max(FEWEST, size));
  }
}
