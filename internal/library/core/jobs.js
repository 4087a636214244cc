// ECMA-262 9.5: the queue of promise jobs.

// uses core/unknown.js: isSurely

// drain, once weak references need it, is an object that stands for the time until
// the queue is next empty.
//
// Adding to a queue whose end is uncertain costs more each time. After a few such
// doubts, jobs lose their places: `loose` is then any one of them, and may run at any time.
const JobQueue = { first: undefined, last: undefined, drain: undefined, doubts: 0, loose: undefined };

// job is called without arguments.
function enqueueJob(job) {
  if ($isWeak(JobQueue)) {
    JobQueue.loose = job;
    return;
  }
  const last = JobQueue.last;
  if ((!$isKnown(last) || !$isKnown(JobQueue.loose)) && !isSurely(++JobQueue.doubts <= MaxQueueDoubts)) {
    JobQueue.loose = $oneOf(JobQueue.loose, job);
    return;
  }
  const node = { job, next: undefined };
  if (last === undefined) JobQueue.first = node;
  else last.next = node;
  JobQueue.last = node;
}

function hasJobs() {
  return JobQueue.first !== undefined || JobQueue.loose !== undefined;
}

// Runs jobs until none is left. If one throws, the rest stay in the queue.
function runJobs() {
  for (;;) {
    const loose = JobQueue.loose;
    const node = JobQueue.first;
    if (loose !== undefined && $anyBoolean()) {
      loose();
    } else {
      if (node === undefined) break;
      const next = node.next;
      JobQueue.first = next;
      if (next === undefined) JobQueue.last = undefined;
      $call(node.job, undefined);
    }
  }
  clearJobs();
}

function clearJobs() {
  JobQueue.first = JobQueue.last = JobQueue.drain = JobQueue.loose = undefined;
  JobQueue.doubts = 0;
}
