import { create } from 'zustand';
import type { ReadOptions } from '../../readers/options';
import type { TableReading } from '../../workers/reader.worker';

/** Files of measurements that are being looked over. The experiment knows nothing of them yet. */
export interface Draft {
  files: File[];
  options: ReadOptions;
  delays: number;
  /** Whether the offer of a log scale is taken up. Missing until the user or the experiment says. */
  log?: boolean;
  /** The `data` of the experiment whose options these are, until the user corrects them. */
  awaited?: string;
  /** The latest reading, which belongs to former options while `busy`. */
  reading?: TableReading;
  busy: boolean;
  /** Why the experiment would not take them. */
  refusal?: string;
}

interface TableState {
  draft?: Draft;
  /** The files behind the experiment's `data`, even if they are too large for the browser's storage. */
  used?: { files: File[]; data: string };
}

export const useTables = create<TableState>(() => ({}));
