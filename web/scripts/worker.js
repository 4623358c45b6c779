// Runs the user's Python, once. The page ends it by terminating this worker.
let loading;

async function load({ runtime, core }) {
  const { loadPyodide } = await import(`${runtime}pyodide.mjs`);
  const [python, wheel] = await Promise.all([
    loadPyodide({ jsglobals: {} }),
    fetch(core).then((response) => response.arrayBuffer()),
  ]);
  python.unpackArchive(wheel, "wheel");
  // Code from a link gets no way to the work and the site that this browser keeps.
  for (const name of ["indexedDB", "caches", "navigator", "fetch"]) {
    delete WorkerGlobalScope.prototype[name];
  }
  delete globalThis.Worker;
  return python.pyimport("paneltwin.session.worker");
}

// Sleeps without spinning where the browser allows it, and returns the time.
const cell = new Int32Array(
  new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer,
);
function waitUntil(ms) {
  if (ms > performance.now()) Atomics.wait(cell, 0, 0, ms - performance.now());
  return performance.now();
}

addEventListener("message", async ({ data }) => {
  try {
    loading ??= load(data);
    const worker = await loading;
    if (data.project) worker.run(data.project, (message) => postMessage(message), waitUntil);
  } catch (error) {
    postMessage(JSON.stringify({ crash: String(error.message).slice(-200) }));
  }
});
