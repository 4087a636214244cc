// The queries of node:dns, which it offers in two styles. Each may fail, and gives any answer of its type.

// uses core/base.js: MaxArrayLength, NodeMajor, TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: argumentAt, builtinNamed, namedBuiltin
// uses node/checks.js: Expect, checkOptions, needCString, needObject, needString, orNull
// uses node/leaves-text.js: hostAddressFamily, hostMatches
// uses node/support.js: anyCount, anyList, anyRecord, assignMembers, invalidType, invalidValue, mayFail, nodeError
// uses node/support.js: optionOf, systemError

const text = () => $anyString();
const family = () => $oneOf(4, 6);
const addresses = (options) => anyList(optionOf(options, 'ttl') ? { address: text(), ttl: anyCount() } : text());
const texts = () => anyList(text());
const records = () => anyList(anyRecord(ObjectPrototype, $unknown()));

// These belong to a resolver. Each takes a name and, for some, options.
const Queries = {
  resolve4: addresses,
  resolve6: addresses,
  resolveCname: texts,
  resolveNs: texts,
  resolvePtr: texts,
  resolveTxt: () => anyList(texts()),
  resolveMx: () => anyList({ exchange: text(), priority: anyCount(), type: $oneOf(undefined, 'MX') }),
  resolveSrv: () => anyList({ name: text(), port: anyCount(), priority: anyCount(), weight: anyCount(), type: $oneOf(undefined, 'SRV') }),
  resolveSoa: () => ({ nsname: text(), hostmaster: text(), serial: anyCount(), refresh: $anyNumber(), retry: $anyNumber(), expire: $anyNumber(), minttl: anyCount() }),
  resolveAny: records,
  resolveCaa: records,
  resolveNaptr: records,
  resolveTlsa: records,
  reverse: texts,
};
const RecordTypes = {
  __proto__: null, A: 'resolve4', AAAA: 'resolve6', ANY: 'resolveAny', CAA: 'resolveCaa', CNAME: 'resolveCname', MX: 'resolveMx',
  NAPTR: 'resolveNaptr', NS: 'resolveNs', PTR: 'resolvePtr', SOA: 'resolveSoa', SRV: 'resolveSrv', TXT: 'resolveTxt', TLSA: NodeMajor >= 22 ? 'resolveTlsa' : undefined,
};

const isFamily = (value) => value === 0 || value === 4 || value === 6;
const LookupOptions = {
  all: orNull(Expect.boolean), verbatim: orNull(Expect.boolean), hints: Expect.unchecked, order: Expect.unchecked,
  family(value) {
    if (value !== null && !isFamily(value) && value !== 'IPv4' && value !== 'IPv6') throw invalidValue('the family is not 0, 4 or 6');
  },
};

// Gives the function that makes the answer, which is a list if options.all is set.
function lookup(name, options) {
  if (name) needString(name);
  if (typeof options === 'number') checkOptions({ family: options }, LookupOptions);
  else if (options !== undefined && typeof options !== 'function' && options !== null) checkOptions(needObject(options), LookupOptions);
  if (typeof name === 'string') mayHaveNull(name);
  const one = () => ({ address: name ? text() : null, family: name ? family() : $oneOf(0, 4, 6) });
  return optionOf(options, 'all') ? () => $anyArray(one(), name ? 1 : 0, MaxArrayLength) : one;
}

// Some releases refuse such a name at once.
function mayHaveNull(name) {
  if (NodeMajor >= 22 && $anyBoolean()) needCString(name);
}

function checkService(address, port) {
  if (hostAddressFamily(`${address}`) === 0) throw invalidValue('the argument is not an IP address');
  require('internal/sockets').needPort(port);
}

// run(list, make) makes a query whose arguments, after the name, are in list.
function createResolver(label, run) {
  const query = (name, host, list) => {
    needString(host);
    if (name === 'reverse' && hostAddressFamily(host) === 0) mayFail('the argument is not an IP address');
    return run(list, () => Queries[name](argumentAt(list, 0)));
  };
  const members = assignMembers('dns', {}, {
    resolve(host, ...list) {
      const type = argumentAt(list, 0);
      const name = type === undefined || typeof type === 'function' ? 'resolve4' : RecordTypes[needString(type)];
      if (name === undefined) throw invalidValue('the type of record is unknown');
      return query(name, host, list);
    },
    getServers: texts,
    setServers(servers) {
      if (!isArray(servers)) throw invalidType('the argument is not an array');
      for (let i = 0; i < servers.length; i++) {
        if (hostAddressFamily(needString(servers[i])) === 0 && $anyBoolean()) throw nodeError(TypeErrorPrototype, 'ERR_INVALID_IP_ADDRESS', 'the address may not be valid');
      }
    },
  });
  const names = $ownNames(Queries);
  for (let i = 0; i < names.length; i++) members[names[i]] = namedBuiltin(names[i], builtinNamed('dns', (host, ...list) => query(names[i], host, list)));
  class Resolver {
    constructor(options = undefined) {
      checkOptions(options, { timeout: Expect.int32, tries: Expect.int32 });
    }

    cancel() {}
  }
  assignMembers('dns.Resolver.prototype', Resolver.prototype, members);
  const exported = assignMembers('dns', members, {
    Resolver,
    getDefaultResultOrder: text,
    setDefaultResultOrder(order) {
      if (order !== 'ipv4first' && order !== 'ipv6first' && order !== 'verbatim') throw invalidValue('the order is unknown');
    },
  });
  // The others that are no functions are the codes of errors.
  for (let i = 0, name; (name = $host('nodeName', label, i)) !== undefined; i++) {
    if ($host('nodeKind', label, i) === 'v') exported[name] = hostMatches(name, '^(?:ADDRCONFIG|ALL|V4MAPPED)$') ? anyCount() : name === 'EOF' ? name : `E${name}`;
  }
  return exported;
}

assignMembers('dns', exports, { createResolver, lookup, checkService, queryError: () => systemError('the name may not resolve') });
