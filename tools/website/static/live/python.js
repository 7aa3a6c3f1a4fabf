// Runs in the kernel's worker. It starts Python, and tells the page how the downloads go.
const ROOT = new URL("../../", import.meta.url);
// What every lesson imports, done while the page is still loading. nvlib itself must wait: it notes
// the folder that it is imported in, and the kernel has not yet moved to the notebook's.
const WARM_UP = `
import pyodide_kernel
pyodide_kernel.ipython_shell.Completer.use_jedi = False
import anywidget, matplotlib.backends.backend_agg, matplotlib.figure, scipy.special`;
const parts = { arrived: 0, wanted: 0 };
const tell = (news) => self.name && self.postMessage({ nvlib: news });
const fail = () => tell({ failed: true });
const miss = () => tell({ missed: true }); // Python goes on, without one package
const count = (kind) => {
  parts[kind]++;
  tell(parts);
};
let started;

export const loadPyodide = (options) => (started ??= load(options));

async function download(address, options) {
  const answer = await fetch(address, options);
  if (!answer.ok) throw Error(`${address} could not be downloaded.`);
  return answer;
}

async function downloadWheel({ file_name, sha256 }) {
  count("wanted");
  const digest = String.fromCharCode(...sha256.match(/../g).map((pair) => parseInt(pair, 16)));
  const answer = await download(file_name, { integrity: `sha256-${btoa(digest)}` });
  const wheel = await answer.arrayBuffer();
  count("arrived");
  return wheel;
}

// An import cannot wait for a promise. A download that fails is empty.
function downloadNow(address) {
  count("wanted");
  const request = Object.assign(new XMLHttpRequest(), { responseType: "arraybuffer" });
  request.open("GET", address, false);
  try {
    request.send();
  } catch (error) {
    console.error(error);
  }
  count("arrived");
  return new Uint8Array(request.response ?? 0);
}

// Pyodide's own loader would also link every compiled module, most of which no lesson imports.
async function load({ indexURL, lockFileURL, packages }) {
  [indexURL, lockFileURL] = [indexURL, lockFileURL].map((address) => new URL(address, ROOT).href);
  const entries = Object.values((await (await download(lockFileURL)).json()).packages);
  for (const entry of entries) entry.file_name = new URL(entry.file_name, lockFileURL).href;
  const runtime = startRuntime(indexURL, lockFileURL);
  const install = async (entry) => {
    const [wheel, python] = await Promise.all([downloadWheel(entry), runtime]);
    const extractDir = python.pyimport("sysconfig").get_path("purelib");
    python.unpackArchive(wheel, "wheel", { extractDir });
  };
  const [python, finder] = await Promise.all([
    runtime,
    download(new URL("on_demand.py", import.meta.url)).then((answer) => answer.text()),
    ...entries.filter(({ name }) => packages.includes(name)).map(install),
  ]);
  const globals = python.toPy({});
  quickenLinking(python._module);
  for (const { name } of entries) python.loadedPackages[name] = "default channel";
  python.runPython(finder, { globals });
  globals.get("OnDemand")(entries.filter(({ name }) => !packages.includes(name)), downloadNow, miss);
  python.runPython(WARM_UP, { globals });
  return python;
}

// Pyodide only logs a failed download of its own parts, and then waits for ever.
async function startRuntime(indexURL, lockFileURL) {
  const plainFetch = self.fetch;
  self.fetch = (address, options) => {
    const asked = plainFetch(address, options);
    if (String(address).startsWith(indexURL)) asked.then((answer) => answer.ok || fail(), fail);
    return asked;
  };
  const pyodide = await import(`${indexURL}pyodide.mjs`);
  return pyodide.loadPyodide({ indexURL, lockFileURL });
}

// For each compiled module, the linker walks over every symbol so far to find the unsettled ones.
// That is half the time of linking SciPy. In a prototype, a settled symbol is found but not walked.
function quickenLinking({ GOT: symbols, GOTHandler: handler }) {
  const [settled, plainGet] = [{}, handler.get];
  let linking;
  Object.setPrototypeOf(symbols, settled);
  handler.get = (module, wanted) => {
    for (const [name, symbol] of module === linking ? [] : Object.entries(symbols)) {
      if (symbol.value === -1) continue;
      settled[name] = symbol;
      delete symbols[name];
    }
    linking = module;
    return plainGet(module, wanted);
  };
}

if (self.name) {
  loadPyodide(JSON.parse(self.name)).catch((error) => {
    console.error(error);
    fail();
  });
}
