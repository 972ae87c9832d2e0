/** Work that may take a while. The status bar shows each with a way to cancel it. */

import { create } from 'zustand';

export interface Job {
  readonly id: number;
  readonly label: string;
  readonly cancel: () => void;
}

/** A job that ends sooner is never shown, so quick ones do not flicker. */
const SHOW_AFTER_MS = 200;

export const useJobs = create<{ readonly jobs: readonly Job[] }>(() => ({ jobs: [] }));

let lastId = 0;

/** Call the result when the job ends, however it ends. */
export function startJob(label: string, cancel: () => void): () => void {
  const job = { id: ++lastId, label, cancel };
  const timer = setTimeout(() => useJobs.setState(({ jobs }) => ({ jobs: [...jobs, job] })), SHOW_AFTER_MS);
  return () => {
    clearTimeout(timer);
    const { jobs } = useJobs.getState();
    if (jobs.includes(job)) useJobs.setState({ jobs: jobs.filter((other) => other !== job) });
  };
}
