// The service worker. The build puts VERSION, APP and FILES in front of it.
//
// A release is stored whole or not at all. Its assets are named after their contents, so a tab
// that is still on the release before finds its own, and nothing is ever mixed.
const PREFIX = `paneltwin ${registration.scope} `;
const CACHE = PREFIX + VERSION;

async function store() {
  const index = await fetch("./", { cache: "no-cache" });
  const text = await index.clone().text();
  if (!text.includes(APP)) throw new Error("The site is being replaced.");
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(FILES);
    await cache.put("./", new Response(text, index));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await skipWaiting();
}

async function tidy() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await clients.claim();
}

// On this computer the port may serve something else tomorrow, so the server goes first.
async function page(request) {
  const local = ["localhost", "127.0.0.1"].includes(location.hostname);
  const fresh = local && (await fetch(request).catch(() => null));
  return fresh?.ok ? fresh : caches.match("./", { cacheName: CACHE });
}

async function answer(request) {
  const path = request.url.replace(/[?#].*/, "").slice(registration.scope.length);
  const kept = ["", "index.html"].includes(path)
    ? await page(request)
    : ((await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ??
      (await caches.match(request, { ignoreVary: true })));
  return kept ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(store()));
addEventListener("activate", (event) => event.waitUntil(tidy()));
addEventListener("fetch", (event) => {
  if (event.request.url.startsWith(registration.scope)) event.respondWith(answer(event.request));
});
