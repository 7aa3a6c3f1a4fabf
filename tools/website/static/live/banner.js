// A line across the foot of the live lessons: what the wait is for, and where work is kept.
const WORDS = {
  loading: "Loading the page.",
  downloading: "Loading Python. A first visit downloads up to 70 MB. Parts:",
  starting: "Starting Python. You can read meanwhile.",
  running: "Running the lesson.",
  busy: "Python is working.",
  ready: "Your work is kept in this browser alone. Download it to keep a copy.",
  unkept: "This page cannot keep typed tables or progress. It needs https, and no private window.",
  twice: "This lesson is also open in another tab. Use only one, or each will save over the other.",
  missed: "A download failed, so a package is missing. Check your connection, and press Run all.",
  unfinished: "The last run did not finish. Press Run all when you are ready.",
  stopped: "Stopped. Your cells are as you left them. Correct the cell, and press Run all.",
  ended: "Python is shut down. Press Run all to start it again.",
  idle: "Python was shut down while you were away. Your work is kept. Press Run all to go on.",
};
const WAITING = ["loading", "downloading", "starting", "running", "busy"];
const TICK = 250; // milliseconds
const BRIEF = 4; // ticks. A slider's step is over before this, and so changes nothing here

export function showBanner(lesson) {
  const banner = document.getElementById("nv-banner");
  const part = (name) => banner.querySelector(name);
  const makeRoom = () => {
    document.documentElement.style.setProperty("--nv-banner", `${banner.offsetHeight}px`);
    window.jupyterapp?.shell.update();
  };
  new ResizeObserver(makeRoom).observe(banner);
  part("#nv-run").onclick = () => lesson.run();
  part("#nv-stop").onclick = () => lesson.stop();
  part("#nv-download").onclick = () => {
    const { context } = lesson.panel;
    const file = new Blob([JSON.stringify(context.model.toJSON(), null, 1)]);
    const link = { href: URL.createObjectURL(file), download: context.path.split("/").pop() };
    Object.assign(document.createElement("a"), link).click();
  };

  let busyFor = 0;
  setInterval(() => {
    let state = lesson?.state ?? (banner.dataset.open ? "ready" : "loading");
    busyFor = state === "busy" ? busyFor + 1 : 0;
    if (state === "busy" && busyFor < BRIEF) state = "ready";
    if (state === "ready" && lesson?.isKept === false) state = "unkept";
    const { failed } = banner.dataset;
    const isWaiting = WAITING.includes(state);
    part("#nv-run").hidden = failed || !lesson || isWaiting;
    part("#nv-stop").hidden = failed || !["running", "busy"].includes(state);
    part("#nv-download").hidden = !lesson?.panel;
    if (failed) return;

    const { arrived, wanted } = lesson?.download ?? {};
    const said = WORDS[state] + (state === "downloading" ? ` ${arrived} of ${wanted}.` : "");
    if (part("[role=status]").textContent !== said) part("[role=status]").textContent = said;
    banner.dataset.state = state;
    banner.classList.toggle("nv-trouble", ["unkept", "twice", "missed"].includes(state));
    part("progress").hidden = !isWaiting;
    part("progress").value = (WAITING.indexOf(state) + 1) / (WAITING.length + 1);
    part("#nv-edition").hidden = !lesson?.newer;
    if (lesson?.newer) part("#nv-edition a").href = `index.html?path=${lesson.newer}`;
  }, TICK);
}
