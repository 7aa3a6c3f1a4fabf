// A line across the foot of the live lessons: what the wait is for, and where work is kept.
(() => {
  const HEIGHT = "34px";
  const style = document.createElement("style");
  style.textContent = `
    #main { bottom: ${HEIGHT} !important; }
    #nv-banner { position: fixed; inset: auto 0 0; height: ${HEIGHT}; z-index: 10000; display: flex;
      gap: 12px; align-items: center; padding: 0 12px; font: 13px/1.2 system-ui, sans-serif;
      color: white; background: #005a8d; }
    #nv-banner span { flex: 1; }
    #nv-banner a { color: white; text-decoration: underline; cursor: pointer; }`;
  const banner = document.createElement("div");
  banner.id = "nv-banner";
  banner.innerHTML = `<progress aria-label="Working"></progress><span role="status"></span>
    <button>Run all</button><button>Download</button><a href="../../index.html">The book</a>`;
  const [progress, words, runAll, download] = banner.children;
  // JupyterLite replaces the page's head and body as it starts.
  const attach = () => banner.isConnected || document.body.append(style, banner);

  const STARTING = "Starting Python in your browser. The first visit fetches about 65 MB.";
  const RUNNING = "Running. The first cell takes the longest.";
  const KEPT = "Your work is kept in this browser alone. Download it to keep a copy.";
  const UNKEPT = "This page cannot keep typed tables or progress. It needs https, and no private window.";
  const commands = () => window.jupyterapp?.commands;
  runAll.onclick = () => commands()?.execute("notebook:run-all-cells");
  download.onclick = async () => {
    await commands()?.execute("docmanager:save");
    commands()?.execute("docmanager:download");
  };

  const WAITING = ["initializing", "connecting", "starting", "restarting", "unknown"];
  const TICK = 250; // milliseconds
  let busyFor = 0;
  setInterval(() => {
    attach();
    const panel = window.jupyterapp?.shell.currentWidget;
    const session = panel?.sessionContext;
    const state = window.jupyterapp ? session?.kernelDisplayStatus : "starting";
    const running = panel?.content?.widgets?.some((cell) => cell.model?.executionState === "running");
    busyFor = running || state === "busy" ? busyFor + TICK : 0;
    const resting = navigator.serviceWorker ? KEPT : UNKEPT;
    const said = WAITING.includes(state) ? STARTING : busyFor >= 1000 ? RUNNING : resting;
    if (words.textContent !== said) words.textContent = said;
    progress.hidden = said === resting;
    runAll.disabled = download.disabled = !session;
  }, TICK);
})();
