import type { Lane } from "./lane.ts";
import type { Answer, FinishOrder } from "./protocol.ts";
import { unwrap, workersLost } from "./task.ts";
import { after } from "./timer.ts";

interface Options {
  /** How long to queue for a worker before asking another too. */
  patienceMs: number;
  /** Opens one more lane, on whatever worker the host thinks best. */
  addLane(): Lane;
  onFault?(error: unknown): void;
}

/**
 * Has a worker write the result. Any can be sent the job, so one that is dead or held up costs only a short wait:
 * the keeper that has been at its turn for least time is asked first, then a new one.
 */
export async function finish(
  lanes: readonly Lane[],
  order: FinishOrder,
  { patienceMs, addLane, onFault }: Options,
): Promise<Answer> {
  const [freest] = lanes
    .filter(({ isKeeper }) => isKeeper)
    .sort((a, b) => a.lease.busyMs - b.lease.busyMs);
  let callForHelp = () => {};
  const helpNeeded = new Promise<void>((resolve) => {
    callForHelp = resolve;
  });
  const stopWaiting = after(freest ? patienceMs : 0, callForHelp);
  const attempts = [helpNeeded.then(() => addLane().finish(order, () => {}))];
  if (freest) {
    const attempt = freest.finish(order, stopWaiting);
    attempt.catch(callForHelp);
    attempts.push(attempt);
  }
  const { value } = await Promise.any(attempts)
    .catch(({ errors }: AggregateError) => {
      onFault?.(errors[0]);
      throw workersLost();
    })
    .finally(stopWaiting);
  return unwrap(value);
}
