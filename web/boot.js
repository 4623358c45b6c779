// Shows true progress until Python can take over, and says so if it cannot.
const loading = document.getElementById("loading");
const bar = loading.querySelector("progress");
const status = loading.querySelector("p");
const total = Number(loading.dataset.bytes);
let received = 0;

function fail(error) {
  if (loading.hidden) return;
  const cause = String(error?.message ?? error)
    .trim()
    .split("\n")
    .pop();
  bar.hidden = true;
  status.textContent = globalThis.WebAssembly
    ? `PanelTwin could not start (${cause}). Check the connection and reload.`
    : "PanelTwin needs WebAssembly. Switch it on, or use a current Chrome, Edge or Firefox.";
}

async function count(response) {
  const reader = response.body.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    received += part.value.length;
    if (bar.hidden) continue;
    bar.value = (0.85 * received) / total;
    status.textContent =
      received < total
        ? `Loading Python: ${(received / 1e6).toFixed(1)} of ${(total / 1e6).toFixed(1)} MB`
        : "Powering up the chips…";
  }
}

// The large files are all asked for at once, counted, and handed to Pyodide when it wants them.
const plainFetch = globalThis.fetch;
const early = new Map();
for (const file of loading.dataset.files.split(" ")) {
  const coming = plainFetch(file);
  early.set(new URL(file, document.baseURI).href, coming);
  coming.then((response) => count(response.clone())).catch(fail);
}
globalThis.fetch = async (request, ...rest) => {
  const address = new URL(request.url ?? request, document.baseURI).href;
  const coming = early.get(address) ?? plainFetch(request, ...rest);
  early.delete(address);
  const response = await coming.catch((error) => {
    fail(error);
    throw error;
  });
  if (!response.ok) fail(`a file is missing: ${response.status}`);
  return response;
};

// With this, Pyodide runs each task on a stack of its own, for a `run_sync` that we do not use.
// Chromium's heap profiler, which is on in a random share of tabs, crashes on such a stack.
delete globalThis.WebAssembly?.Suspending;

// Python has no import() of its own.
globalThis.importModule = (address) => import(new URL(address, document.baseURI));

// The service worker keeps the whole site for use without a network. It waits for the first
// frame, so as not to slow that. Where there are none, as on plain http, the page just goes on.
globalThis.keepOffline = async () => {
  try {
    await navigator.serviceWorker.register("offline.js");
  } catch {}
};

const mode = new URLSearchParams(location.hash.slice(1)).get("mode");
if (mode) document.documentElement.dataset.mode = mode;

addEventListener("error", (event) => fail(event.error ?? event.message));
addEventListener("unhandledrejection", (event) => fail(event.reason));
// Until Python listens, a dropped file would make the browser leave the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

// PyScript opens a database for its package cache even when that is off, and would never start
// where storage is blocked. It gets an empty one that needs no storage.
function answered(result) {
  const request = { result };
  queueMicrotask(() => request.onsuccess({ target: request }));
  return request;
}
const emptyStore = { getAllKeys: () => answered([]), clear: () => answered() };
const emptyDatabase = { transaction: () => ({ objectStore: () => emptyStore }), close() {} };
const plainOpen = IDBFactory.prototype.open;
IDBFactory.prototype.open = function (name, ...rest) {
  return name.startsWith("IDBMap/") ? answered(emptyDatabase) : plainOpen.call(this, name, ...rest);
};
// Some browsers block storage by hiding `indexedDB` itself. Opening this stand-in throws instead.
try {
  indexedDB.cmp(0, 0);
} catch {
  Object.defineProperty(globalThis, "indexedDB", { value: Object.create(IDBFactory.prototype) });
}

// PyScript compiles its worker hooks from strings even when no worker runs, and the content
// security policy forbids that. The one hook that it comes with serves only its file storage.
import(new URL(loading.dataset.pyscript, document.baseURI))
  .then(({ hooks }) => hooks.worker.onBeforeRunAsync.clear())
  .catch(fail);
