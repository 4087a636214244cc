// node: 20 24
const blob = new Blob(['ab', new Uint8Array([99]), new Blob(['é'])], { type: 'Text/Plain' });
sealjs.assert(blob.size === 5 && blob.type === 'text/plain' && await blob.slice(1, 3).text() === 'bc');

const form = new FormData();
form.append('a', 1);
form.append('file', blob, 'b.txt');
form.set('a', 2);
sealjs.assert(form.get('a') === '2' && form.get('file') instanceof File && form.get('file').name === 'b.txt' && [...form.keys()].join() === 'a,file');

const request = new Request('https://example.invalid/a?b', { method: 'post', body: '{"n":1}' });
sealjs.assert(request.method === 'POST' && request.url === 'https://example.invalid/a?b' && request.headers.has('content-type'));
sealjs.assert((await request.clone().json()).n === 1 && !request.bodyUsed);

const response = new Response(ReadableStream.from([new TextEncoder().encode('hi')]), { status: 201 });
sealjs.assert(response.ok && await response.text() === 'hi' && response.bodyUsed);
sealjs.assert(await response.text().catch((error) => error instanceof TypeError));
sealjs.assert(new Response().body === null && Response.redirect('https://example.invalid/').status === 302);
for await (const chunk of new Response(blob).body) sealjs.assert(chunk instanceof Uint8Array);
new Request('https://example.invalid/', { body: 'x' }); // expect: type-error
