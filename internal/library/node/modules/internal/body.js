// The body of a Request or Response (Fetch Standard 5.2 and 5.3).
//
// It is null, or a record with `bytes`, and with `stream` once that is given or asked for. One that comes
// from the network has the `error` that reading it may end with, and the `signal` of its request.

// uses core/base.js: SymbolAsyncIterator
// uses core/errors.js: typeError
// uses core/promises.js: callReject
// uses core/unknown.js: callUnknownCode
// uses builtins/json.js: parseJSON
// uses builtins/promise.js: PromiseConstructor
// uses builtins/typedarray.js: viewOf
// uses node/checks.js: isAbsent
// uses node/leaves-text.js: hostEncode
// uses node/loop.js: eventLoop, runEitherLater, runSoon
// uses node/support.js: assignMembers, hostState, isMisused, originOfError

const { byteArray, bytesOf, decodeText, isAnyView } = require('internal/buffer');

const streams = () => require('internal/web_readable');
const blobs = () => require('internal/blob');

function createBody(bytes, type, stream = undefined) {
  return { bytes, type, stream, isGiven: stream !== undefined, isUsed: false, error: undefined, signal: undefined, isOfOneTurn: eventLoop.isInAnyOrder };
}

function bodyFrom(value) {
  if (isAbsent(value)) return null;
  if ($isUnknown(value)) {
    callUnknownCode('an unknown body is read, and is assumed to change only what it is given', undefined, []);
    return { ...createBody($anyString(), $oneOf(undefined, $anyString())), error: $unknown() };
  }
  if (isAnyView(value) || $hasSlot(value, 'bufferStore')) return createBody(bytesOf(value), undefined);
  if ($hasSlot(value, 'blob')) return createBody(hostState(value, 'blob').bytes, hostState(value, 'blob').type || undefined);
  if ($hasSlot(value, 'formData')) return createBody($anyString(), `multipart/form-data; boundary=${$anyString()}`);
  if ($hasSlot(value, 'searchParams')) return createBody(hostEncode(`${value}`, 'utf8'), 'application/x-www-form-urlencoded;charset=UTF-8');
  if (!$hasSlot(value, 'webReadable') && !($isObject(value) && typeof value[SymbolAsyncIterator] === 'function')) {
    return createBody(hostEncode(`${value}`, 'utf8'), 'text/plain;charset=UTF-8');
  }
  const stream = $hasSlot(value, 'webReadable') ? value : streams().ReadableStream.from(asBytes(value));
  if (isMisused(stream.locked || streams().stateOf(stream).isDisturbed)) throw typeError('the stream has been read already');
  return createBody($anyString(), undefined, stream);
}

async function* asBytes(chunks) {
  for await (const chunk of chunks) yield require('internal/buffer').Buffer.from(chunk);
}

function isUsed(body) {
  return body !== null && (body.isUsed || (body.stream !== undefined && streams().stateOf(body.stream).isDisturbed));
}

function needUsable(body) {
  if (body !== null && isMisused(isUsed(body) || !!body.stream?.locked, body)) throw typeError('the body has been read already');
}

function fromNetwork(error, signal, succeed) {
  const origin = $here();
  return new PromiseConstructor((resolve, reject) => {
    signal?.addEventListener('abort', () => callReject(reject, signal.reason, origin));
    runEitherLater(() => resolve(succeed()), () => callReject(reject, error, originOfError(error)));
  });
}

async function drain(stream) {
  const state = streams().stateOf(stream);
  streams().lock(state);
  let bytes = '';
  for (let step; !(step = await streams().read(state)).done;) {
    if (!isAnyView(step.value)) throw typeError('a chunk of the body is not a Uint8Array');
    bytes += bytesOf(step.value);
  }
  return bytes;
}

async function consume(body) {
  if (body === null) return '';
  needUsable(body);
  body.isUsed = true;
  if (body.isGiven) return drain(body.stream);
  if (body.signal?.aborted && $anyBoolean()) throw $oneOf(body.signal.reason, require('internal/event_target').domException('the request is aborted', 'AbortError'));
  if (body.error !== undefined) await fromNetwork(body.error, body.signal, () => undefined);
  else await new PromiseConstructor((resolve) => runSoon(() => resolve()));
  return body.bytes;
}

function copyBody(body) {
  needUsable(body);
  if (body === null) return null;
  const copy = { ...body, stream: undefined };
  if (body.isGiven) {
    const branches = body.stream.tee();
    body.stream = branches[0];
    copy.stream = branches[1];
  }
  return copy;
}

const bodyOf = (message) => hostState(message, 'message').body;

const bodyMembers = assignMembers('Body', {}, {
  get bodyUsed() { return isUsed(bodyOf(this)); },
  get body() {
    const body = bodyOf(this);
    if (body === null) return null;
    body.stream ??= streams().outsideStream(body.signal?.aborted === undefined ? body.error : $oneOf(body.error, $unknown()));
    if (body.isUsed && !body.stream.locked) streams().lock(streams().stateOf(body.stream));
    return body.stream;
  },
  async text() { return decodeText(await consume(bodyOf(this))); },
  async json() { return parseJSON(decodeText(await consume(bodyOf(this)))); },
  async bytes() { return byteArray(await consume(bodyOf(this))); },
  async arrayBuffer() { return viewOf(byteArray(await consume(bodyOf(this)))).buffer; },
  async blob() { return blobs().createBlob(await consume(bodyOf(this)), $anyString()); },
  async formData() {
    await consume(bodyOf(this));
    if ($anyBoolean()) throw typeError('the body may not be a form');
    return blobs().anyFormData();
  },
});

assignMembers('global', exports, { bodyMembers, createBody, bodyFrom, copyBody, consume, needUsable, fromNetwork });
