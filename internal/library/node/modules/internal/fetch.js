// fetch, Request and Response (Fetch Standard 5). No request is sent: any response may come, or none.

// uses core/base.js: Hidden
// uses core/define.js: defineToStringTag, defineValue
// uses core/errors.js: rangeError, requireObject, typeError
// uses core/promises.js: subscribeToPromise
// uses core/unknown.js: callUnknownCode
// uses builtins/json_stringify.js: stringifyJSON
// uses node/checks.js: assumeValid, isAbsent, needArguments, needSignal
// uses node/leaves-text.js: hostEncode, hostMatches, hostUpperCase
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, connectionError, hostState, placedAt

const { Headers, anyHeaders, addHeader, frozen, copyOf } = require('internal/headers');
const { bodyMembers, createBody, bodyFrom, copyBody, consume, needUsable, fromNetwork } = require('internal/body');

const stateOf = (message) => hostState(message, 'message');

function createMessage(Kind, state) {
  const message = $create(Kind.prototype);
  $setSlot(message, 'message', state);
  return message;
}

function typedBy(body, headers) {
  if (body !== null && body.type !== undefined && !headers.has('content-type')) addHeader(headers, 'content-type', body.type);
  return headers;
}

function parseURL(text) {
  try {
    return new (require('internal/url').URL)(`${text}`);
  } catch (error) {
    throw assignMembers('Error', typeError('the URL is not valid'), { cause: error });
  }
}

function needInit(init) {
  return isAbsent(init) ? {} : requireObject(init);
}

function responseState(body, init) {
  const status = init.status === undefined ? 200 : +init.status & 65535;
  if (!(status >= 200 && status <= 599)) throw rangeError('the status is out of range');
  const statusText = init.statusText === undefined ? '' : `${init.statusText}`;
  if (hostMatches(statusText, '[^\\t -~\\x80-\\xff]')) throw typeError('the text of the status is not valid');
  if (body !== null && (status === 204 || status === 205 || status === 304)) throw typeError('the status allows no body');
  return { status, statusText, headers: typedBy(body, new Headers(init.headers)), type: 'default', url: '', redirected: false, body };
}

class Response {
  constructor(body = null, init = undefined) {
    $setSlot(this, 'message', responseState(bodyFrom(body), needInit(init)));
  }

  static json(value, init = undefined) {
    const text = stringifyJSON(value, undefined, undefined);
    if (text === undefined) throw typeError('the value cannot be written as JSON');
    return createMessage(Response, responseState(createBody(hostEncode(text, 'utf8'), 'application/json'), needInit(init)));
  }

  static error() {
    return createMessage(Response, { ...responseState(null, {}), status: 0, type: 'error', headers: frozen(new Headers()) });
  }

  static redirect(url, status = 302) {
    const location = parseURL(url).href;
    if (!hostMatches(`${+status}`, '^30[12378]$')) throw rangeError('the status is not that of a redirect');
    return createMessage(Response, { ...responseState(null, { status }), headers: frozen(new Headers({ location })) });
  }

  get ok() { return this.status >= 200 && this.status <= 299; }

  clone() {
    return createMessage(Response, { ...stateOf(this), headers: copyOf(this.headers), body: copyBody(stateOf(this).body) });
  }
}

const RequestSettings = { mode: 'cors', credentials: 'same-origin', cache: 'default', redirect: 'follow', referrerPolicy: '', integrity: '', referrer: 'about:client' };

function requestMethod(given) {
  const method = `${given}`;
  const upper = hostUpperCase(method);
  if (!hostMatches(method, "^[\\w!#$%&'*+.^`|~-]+$") || hostMatches(upper, '^(?:CONNECT|TRACE|TRACK)$')) throw typeError('the method is not allowed');
  return hostMatches(upper, '^(?:DELETE|GET|HEAD|OPTIONS|POST|PUT)$') ? upper : method;
}

function requestState(input, init) {
  const earlier = $hasSlot(input, 'message') && input instanceof Request ? stateOf(input) : undefined;
  const url = earlier === undefined ? parseURL(input) : undefined;
  if (url?.username || url?.password) throw typeError('the URL has credentials');
  const state = { url: url?.href, method: 'GET', keepalive: false, ...RequestSettings, ...earlier };
  const names = $ownNames(RequestSettings);
  for (let i = 0; i < names.length; i++) {
    if (init[names[i]] === undefined) continue;
    assumeValid();
    state[names[i]] = $anyString();
  }
  if (init.method !== undefined) state.method = requestMethod(init.method);
  if (init.keepalive !== undefined) state.keepalive = !!init.keepalive;
  const signal = init.signal ?? earlier?.signal;
  if (signal !== undefined) needSignal(signal);
  state.signal = require('internal/event_target').AbortSignal.any(signal === undefined ? [] : [signal]);
  state.body = isAbsent(init.body) ? takeBody(earlier?.body ?? null) : bodyFrom(init.body);
  if (state.body !== null && (state.method === 'GET' || state.method === 'HEAD')) throw typeError('the method allows no body');
  if (!isAbsent(init.body) && state.body.isGiven && init.duplex === undefined) throw typeError('a stream as the body needs the option duplex');
  state.headers = typedBy(state.body, new Headers(init.headers ?? earlier?.headers));
  return state;
}

function takeBody(body) {
  if (body === null) return null;
  needUsable(body);
  const taken = { ...body };
  body.isUsed = true;
  return taken;
}

class Request {
  constructor(input, init = undefined) {
    needArguments(arguments, 1);
    $setSlot(this, 'message', requestState(input, needInit(init)));
  }

  get destination() { return ''; }
  get duplex() { return 'half'; }
  get isReloadNavigation() { return false; }
  get isHistoryNavigation() { return false; }

  clone() {
    return createMessage(Request, { ...stateOf(this), headers: copyOf(this.headers), body: copyBody(stateOf(this).body) });
  }
}

function completeMessageClass(Kind, fields) {
  require('internal/event_target').exposeFields(Kind.prototype, 'message', fields);
  defineToStringTag(assignMembers('Body', Kind.prototype, bodyMembers), Kind.name);
  return completeClass(`globalThis.${Kind.name}`, Kind);
}

function networkError() {
  const error = placedAt(typeError('the request may fail'), $here());
  defineValue(error, 'cause', connectionError('the request may fail'), Hidden);
  return error;
}

function anyResponse(error, signal) {
  const text = $anyString();
  const body = createBody(text, undefined);
  body.error = error;
  body.signal = signal;
  return createMessage(Response, { status: $anyInteger(200, 999), statusText: text, headers: anyHeaders(true), type: text, url: text, redirected: $anyBoolean(), body: $oneOf(null, body) });
}

async function fetch(input, given) {
  const init = needInit(given);
  const earlier = $hasSlot(input, 'message') ? stateOf(input) : undefined;
  const signal = init.signal ?? earlier?.signal;
  // The failure of the task also stands for the refusal of a bad URL or option.
  if (earlier === undefined) void `${input}`;
  if (init.headers !== undefined) new Headers(init.headers);
  if (init.dispatcher !== undefined) callUnknownCode('a dispatcher has no model, and is assumed to change only what it is given', undefined, [init.dispatcher]);
  const body = isAbsent(init.body) ? takeBody(earlier?.body ?? null) : bodyFrom(init.body);
  if (body?.isGiven) subscribeToPromise(consume(body), () => undefined, () => undefined);
  signal?.throwIfAborted();
  const error = networkError();
  return fromNetwork(error, signal, () => anyResponse(error, signal));
}

assignMembers('global', exports, {
  Response: completeMessageClass(Response, 'status statusText headers type url redirected'),
  Request: completeMessageClass(Request, 'url method headers signal keepalive mode credentials cache redirect referrerPolicy integrity referrer'),
  fetch,
});
