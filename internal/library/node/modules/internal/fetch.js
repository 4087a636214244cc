// fetch, Headers and Response (Fetch Standard 5). No request is sent: any response may come, or none.

// uses core/base.js: Hidden
// uses core/define.js: append, appendAll, defineToStringTag, defineValue, elementAt
// uses core/errors.js: rangeError, requireObject, typeError
// uses core/promises.js: callReject
// uses core/unknown.js: callUnknownCode
// uses builtins/json.js: parseJSON
// uses builtins/json_stringify.js: stringifyJSON
// uses builtins/promise.js: PromiseConstructor
// uses builtins/typedarray.js: viewOf
// uses node/checks.js: needArguments
// uses node/foreign.js: hostStandIn, unmodelledFunctions
// uses node/leaves-text.js: hostLowerCase, hostMatches, hostReplace, hostWellFormed
// uses node/loop.js: runEitherLater
// uses node/support.js: assignMembers, hostState, isMisused, optionOf, systemError

const { pair, pairsFrom, anyPairs, valuesOf, without, sortedByName, defineIteration } = require('internal/pairs');
const { anyBuffer } = require('internal/buffer');

function headerName(name) {
  const text = hostLowerCase(`${name}`);
  if (!hostMatches(text, "^[\\w!#$%&'*+.^`|~-]+$")) throw typeError('the name of the header is not valid');
  return text;
}

function header(name, value) {
  const text = hostReplace(`${value}`, '^[\\t\\n\\r ]+|[\\t\\n\\r ]+$', '');
  if (hostMatches(text, '[\\0\\n\\r]|[^\\0-\\xff]')) throw typeError('the value of the header is not valid');
  return pair(headerName(name), text);
}

function stateOf(headers) {
  return hostState(headers, 'headers');
}

function changeable(headers) {
  if (stateOf(headers).immutable) throw typeError('the headers cannot be changed');
  return stateOf(headers);
}

class Headers {
  constructor(init = undefined) {
    const given = init === undefined ? [] : pairsFrom(requireObject(init));
    const pairs = [];
    for (let i = 0; i < given.length; i++) append(pairs, header(elementAt(given, i).name, elementAt(given, i).value));
    $setSlot(this, 'headers', { pairs, immutable: false });
  }

  append(name, value) {
    needArguments(arguments, 2);
    append(changeable(this).pairs, header(name, value));
  }

  delete(name) {
    needArguments(arguments, 1);
    changeable(this).pairs = without(stateOf(this).pairs, headerName(name), undefined);
  }

  get(name) {
    needArguments(arguments, 1);
    return combined(stateOf(this).pairs, headerName(name));
  }

  has(name) {
    needArguments(arguments, 1);
    return valuesOf(stateOf(this).pairs, headerName(name)).length > 0;
  }

  set(name, value) {
    needArguments(arguments, 2);
    const fresh = header(name, value);
    changeable(this).pairs = appendAll(without(stateOf(this).pairs, fresh.name, undefined), [fresh]);
  }

  getSetCookie() {
    return valuesOf(stateOf(this).pairs, 'set-cookie');
  }
}

function combined(pairs, name) {
  const values = valuesOf(pairs, name);
  let text = null;
  for (let i = 0; i < values.length; i++) text = text === null ? elementAt(values, i) : `${text}${name === 'cookie' ? ';' : ','} ${elementAt(values, i)}`;
  return text;
}

defineIteration('Headers', Headers.prototype, (headers) => {
  if (!$isKnown(stateOf(headers).pairs.length)) return anyPairs();
  const sorted = sortedByName(stateOf(headers).pairs);
  const merged = [];
  for (let i = 0; i < sorted.length; i++) {
    const { name } = sorted[i];
    if (name === 'set-cookie') append(merged, sorted[i]);
    else if (i === 0 || sorted[i - 1].name !== name) append(merged, pair(name, combined(sorted, name)));
  }
  return merged;
});

function anyHeaders(immutable) {
  const headers = new Headers();
  stateOf(headers).pairs = anyPairs();
  stateOf(headers).immutable = immutable;
  return headers;
}

// Bodies other than text and bytes are read by code that has no model.
function handOver(body) {
  if ($isObject(body) && !$hasSlot(body, 'typedArrayName') && !$hasSlot(body, 'bufferStore') && !$hasSlot(body, 'searchParams')) {
    callUnknownCode('a streamed body has no model', undefined, [body]);
  }
}

function networkError() {
  const error = typeError('the request may fail');
  $setSlot(error, 'raisedAt', { origin: $here() });
  defineValue(error, 'cause', systemError('the request may fail'), Hidden);
  return error;
}

function fromNetwork(signal, succeed) {
  const error = networkError();
  const origin = $here();
  return new PromiseConstructor((resolve, reject) => {
    signal?.addEventListener('abort', () => callReject(reject, signal.reason, origin));
    runEitherLater(() => resolve(succeed()), () => callReject(reject, error, origin));
  });
}

async function consume(response) {
  const state = hostState(response, 'response');
  if (isMisused(state.bodyUsed)) throw typeError('the body has been read already');
  state.bodyUsed = state.hasBody;
  if (state.signal?.aborted && $anyBoolean()) throw $oneOf(state.signal.reason, require('internal/event_target').domException('the request is aborted', 'AbortError'));
  if (state.mayFail) await fromNetwork(state.signal, () => undefined);
  else do await undefined; while ($anyBoolean());
  return state.text;
}

function createResponse(fields) {
  const response = $create(Response.prototype);
  $setSlot(response, 'response', fields);
  return response;
}

class Response {
  constructor(body = null, init = undefined) {
    handOver(body);
    const status = +(optionOf(init, 'status') ?? 200) & 65535;
    if (!(status >= 200 && status <= 599)) throw rangeError('the status is out of range');
    if (body !== null && (status === 204 || status === 205 || status === 304)) throw typeError('the status allows no body');
    const headers = new Headers(optionOf(init, 'headers'));
    if (body !== null && !headers.has('content-type') && (typeof body === 'string' || $anyBoolean())) {
      append(stateOf(headers).pairs, pair('content-type', typeof body === 'string' ? 'text/plain;charset=UTF-8' : $anyString()));
    }
    $setSlot(this, 'response', {
      status, statusText: `${optionOf(init, 'statusText') ?? ''}`, headers, type: 'default', url: '', redirected: false, bodyUsed: false,
      text: $isObject(body) ? $anyString() : hostWellFormed(`${body ?? ''}`), mayFail: $isObject(body), hasBody: body !== null, signal: undefined,
    });
  }

  static json(value, init = undefined) {
    const headers = new Headers(optionOf(init, 'headers'));
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    const text = stringifyJSON(value, undefined, undefined);
    if (text === undefined) throw typeError('the value cannot be written as JSON');
    return new Response(text, { ...init, headers });
  }

  get status() { return hostState(this, 'response').status; }
  get statusText() { return hostState(this, 'response').statusText; }
  get headers() { return hostState(this, 'response').headers; }
  get type() { return hostState(this, 'response').type; }
  get url() { return hostState(this, 'response').url; }
  get redirected() { return hostState(this, 'response').redirected; }
  get bodyUsed() { return hostState(this, 'response').bodyUsed; }
  get ok() { return this.status >= 200 && this.status <= 299; }
  get body() { return $oneOf(null, hostStandIn('Response.body', false)); }

  text() {
    return consume(this);
  }

  async json() {
    return parseJSON(await consume(this));
  }

  async arrayBuffer() {
    await consume(this);
    return viewOf(anyBuffer()).buffer;
  }

  clone() {
    if (this.bodyUsed) throw typeError('the body has been read already');
    return createResponse({ ...hostState(this, 'response') });
  }
}
unmodelledFunctions('Response', Response, 'error redirect');
unmodelledFunctions('Response.prototype', Response.prototype, 'blob bytes formData');
defineToStringTag(Headers.prototype, 'Headers');
defineToStringTag(Response.prototype, 'Response');

function anyResponse(signal) {
  const text = $anyString();
  return createResponse({
    status: $anyInteger(200, 999), statusText: text, headers: anyHeaders(true), type: text, url: text, redirected: $anyBoolean(),
    bodyUsed: false, text, mayFail: true, hasBody: $anyBoolean(), signal,
  });
}

async function fetch(input, init) {
  const signal = optionOf(init, 'signal');
  // The failure of the task also stands for the refusal of a bad URL or option.
  void `${input}`;
  if (optionOf(init, 'headers') !== undefined) new Headers(init.headers);
  handOver(optionOf(init, 'body'));
  signal?.throwIfAborted();
  return fromNetwork(signal, () => anyResponse(signal));
}

assignMembers('global', exports, { Headers, Response, fetch });
