#ifndef SEALJS_SUPERVISE_START_H
#define SEALJS_SUPERVISE_START_H

// The first argument of a worker that is not forked.
#define SJ_WORKER_NAME "sealjs-worker"

// The worker that was forked at start-up. pid is 0 in that worker, and negative if there is none.
typedef struct {
  int pid, channel, errors;
} SjSpare;

extern SjSpare sj_spare;

#endif
