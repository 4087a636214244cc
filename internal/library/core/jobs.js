// ECMA-262 9.5: the queue of promise jobs.

// drain, once weak references need it, is an object that stands for the time until
// the queue is next empty.
const JobQueue = { first: undefined, last: undefined, drain: undefined };

// job is called without arguments.
function enqueueJob(job) {
  const node = { job, next: undefined };
  const last = JobQueue.last;
  if (last === undefined) JobQueue.first = node;
  else last.next = node;
  JobQueue.last = node;
}

function hasJobs() {
  return JobQueue.first !== undefined;
}

// Runs jobs until none is left. If one throws, the rest stay in the queue.
function runJobs() {
  for (let node = JobQueue.first; node !== undefined; node = JobQueue.first) {
    const next = node.next;
    JobQueue.first = next;
    if (next === undefined) JobQueue.last = undefined;
    $call(node.job, undefined);
  }
  JobQueue.first = undefined;
  JobQueue.last = undefined;
  JobQueue.drain = undefined;
}
