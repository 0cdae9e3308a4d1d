/**
 * What a run says beside its findings, where that cannot change a verdict; what can is a doubt. Repeats are dropped.
 * With a station's id, one line names the stations that share a text.
 */
export interface Notes {
  /** A stated default, or a stated limit of the method. */
  assume(text: string, stationId?: string): void;
  warn(text: string, stationId?: string): void;
}
