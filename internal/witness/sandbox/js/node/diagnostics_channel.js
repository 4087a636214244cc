// Nothing subscribes: a run that does is abandoned.
'use strict';
const { lacks } = require('internal/missing');

const subscribe = () => lacks('diagnostics_channel');
const channel = (name) => ({ name, hasSubscribers: false, publish() {}, subscribe, bindStore: subscribe, runStores: (data, action, receiver, ...list) => action.apply(receiver, list) });
const trace = (action, data, receiver, ...list) => action.apply(receiver, list);

Object.assign(exports, {
  channel,
  hasSubscribers: () => false,
  tracingChannel: (name) => ({
    ...Object.fromEntries(['start', 'end', 'asyncStart', 'asyncEnd', 'error'].map((event) => [event, channel(`tracing:${name}:${event}`)])),
    hasSubscribers: false, subscribe, traceSync: trace, tracePromise: trace, traceCallback: subscribe,
  }),
});
