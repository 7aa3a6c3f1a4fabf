// What a live page does before JupyterLite starts, and the order in which the rest begins.
import { showBanner } from "./banner.js";
import { followLinks, scrollToHeading } from "./links.js";
import { Lesson } from "./lesson.js";
import { tendOutputs } from "./outputs.js";
import { update } from "./update.js";

const ROOT = new URL("../../", import.meta.url).href;
// These keep their addresses when their contents change. Everything else is named by content.
const CHANGING = /^(files\/|api\/contents\/|editions\.json|(\w+\/)?(jupyter-lite\.|index\.html))/;
const RELOADED = "nvlib reloaded";

export async function start(options, version, fail) {
  if (await needsPlainReload()) return location.reload();
  keepServiceWorker(version);
  watchDownloads(fail);
  const path = new URLSearchParams(location.search).get("path") ?? "";
  const lesson = document.body.dataset.notebook === "notebooks" && path ? new Lesson(path) : null;
  showBanner(lesson);
  if (lesson) {
    startPython(options, (news) => (news.failed ? fail() : (lesson.download = news)));
    // A lesson that cannot be updated still opens as it was.
    if (await lesson.claim()) lesson.newer = await update(ROOT, path).catch(console.warn);
  }
  await import(`${ROOT}config-utils.js?_=${import.meta.url.split("/").at(-2)}`);
  while (!window.jupyterapp?.shell.currentWidget) await new Promise((go) => setTimeout(go, 50));
  const panel = window.jupyterapp.shell.currentWidget;
  panel.disposed.connect(fail); // as when the file cannot be read
  await panel.context?.ready;
  panel.disposed.disconnect(fail);
  document.getElementById("nv-banner").dataset.open = "yes";
  followLinks(ROOT, panel);
  if (!lesson) return scrollToHeading(panel);
  tendOutputs(panel);
  lesson.open(panel);
}

// Python saves through the service worker, which a hard reload leaves out until the next plain one.
async function needsPlainReload() {
  try {
    const workers = navigator.serviceWorker;
    const isLeftOut = (await workers.getRegistration())?.active && !workers.controller;
    const isNeeded = isLeftOut && !sessionStorage.getItem(RELOADED);
    sessionStorage.setItem(RELOADED, isNeeded ? "yes" : "");
    return isNeeded;
  } catch {
    return false; // there are no service workers here, and the banner will say what that means
  }
}

// On a second visit, JupyterLite would replace the service worker while downloads pass through it.
// The browser keeps that worker up to date by itself.
function keepServiceWorker(version) {
  const worker = navigator.serviceWorker?.controller;
  if (worker) localStorage.setItem(`${worker.scriptURL}-version`, version);
}

function watchDownloads(fail) {
  const plainFetch = window.fetch;
  window.fetch = (request, options) => {
    const address = new URL(request.url ?? request, location).href;
    if (!address.startsWith(ROOT) || !CHANGING.test(address.slice(ROOT.length))) {
      return plainFetch(request, options);
    }
    const asked = plainFetch(request, { ...options, cache: "no-cache" });
    if (!document.getElementById("nv-banner").dataset.open) {
      asked.then((answer) => answer.status >= 500 && fail(), fail);
    }
    return asked;
  };
  document.addEventListener("error", (event) => event.target.matches?.("head script") && fail(), true);
}

// JupyterLite would start Python only once the page is ready. It is handed this worker instead.
function startPython(options, hear) {
  if (crossOriginIsolated) return; // JupyterLite then uses a worker of another kind
  const PlainWorker = Worker;
  const name = JSON.stringify(options);
  const make = () => {
    const worker = new PlainWorker(new URL("worker.js", import.meta.url), { type: "module", name });
    worker.addEventListener("message", ({ data }) => data.nvlib && hear(data.nvlib));
    worker.addEventListener("error", () => hear({ failed: true }));
    return worker;
  };
  const early = [make()];
  window.Worker = function (address, ...rest) {
    const isKernel = String(address).includes("comlink.worker");
    return isKernel ? (early.pop() ?? make()) : new PlainWorker(address, ...rest);
  };
}
