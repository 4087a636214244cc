// node:diagnostics_channel. Libraries publish to it and few programs listen, so only
// that case is modelled. From the first subscriber or store on, it is unknown code.

// uses core/unknown.js: callUnknownCode
// uses node/checks.js: needFunction
// uses node/foreign.js: unmodelledValues
// uses node/support.js: assignMembers, invalidType

const state = { isHeard: false };
const channels = $create(null);

function heard(receiver, list) {
  state.isHeard = true;
  return callUnknownCode('the listeners of node:diagnostics_channel have no model, and are assumed to get only what is published', receiver, list);
}

function needName(name) {
  if (typeof name !== 'string' && typeof name !== 'symbol') throw invalidType('the name of the channel is neither a string nor a symbol');
  return name;
}

const hasSubscribers = () => state.isHeard && $anyBoolean();

class Channel {
  constructor(name) {
    $init(this, 'name', name);
    $init(channels, needName(name), this);
  }

  get hasSubscribers() {
    return hasSubscribers();
  }

  publish(message) {
    if (state.isHeard) heard(undefined, [message]);
  }

  subscribe(listener) {
    heard(undefined, [needFunction(listener)]);
  }

  unsubscribe() {
    return hasSubscribers();
  }

  bindStore(store, transform) {
    heard(undefined, [store, transform]);
  }

  unbindStore() {
    return hasSubscribers();
  }

  runStores(context, run, receiver, ...list) {
    return state.isHeard ? heard(receiver, [context, run, list]) : $apply(run, receiver, list);
  }
}

unmodelledValues('Channel.prototype', Channel.prototype, '_subscribers _stores');

const channel = (name) => channels[needName(name)] ?? new Channel(name);

function trace(run, context, receiver, list) {
  return state.isHeard ? heard(receiver, [run, context, list]) : $apply(run, receiver, list);
}

class TracingChannel {
  constructor(name) {
    const events = ['start', 'end', 'asyncStart', 'asyncEnd', 'error'];
    for (let i = 0; i < events.length; i++) $defineData(this, events[i], channel(`tracing:${name}:${events[i]}`), 0);
  }

  get hasSubscribers() {
    return hasSubscribers();
  }

  subscribe(listeners) {
    heard(undefined, [listeners]);
  }

  unsubscribe(listeners) {
    return heard(undefined, [listeners]);
  }

  traceSync(run, context = undefined, receiver = undefined, ...list) {
    return trace(run, context, receiver, list);
  }

  tracePromise(run, context = undefined, receiver = undefined, ...list) {
    return trace(run, context, receiver, list);
  }

  traceCallback(run, position = undefined, context = undefined, receiver = undefined, ...list) {
    return trace(run, context, receiver, list);
  }
}

assignMembers('diagnostics_channel', exports, {
  channel: (name) => channel(name),
  hasSubscribers: (name) => hasSubscribers(),
  subscribe: (name, listener) => channel(name).subscribe(listener),
  tracingChannel: (name) => (typeof name === 'string' ? new TracingChannel(name) : heard(undefined, [name])),
  unsubscribe: (name, listener) => channel(name).unsubscribe(listener),
  Channel,
});
