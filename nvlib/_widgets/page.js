// What ipywidgets has no setting for: controls' names and keys, the screen's density, large uploads,
// and clicks that keep their place in the queue.
(() => {
  if (window.nvlibWatching) return;
  window.nvlibWatching = true;

  const set = (element, name, value) => {
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  };
  const mend = (explorer) => {
    const each = (selector, action) => explorer.querySelectorAll(selector).forEach(action);
    each(".widget-slider", (slider) => {
      const label = slider.querySelector(".widget-label").textContent;
      set(slider.querySelector(".noUi-handle") ?? slider, "aria-label", label);
      const readout = slider.querySelector(".widget-readout");
      set(readout, "role", "textbox");
      set(readout, "aria-label", `${label}, typed`);
    });
    each("img[title]", (image) => set(image, "alt", image.title));
    each("input[title], select[title], textarea[title], button.nv-remove", (control) => {
      if (control.title) set(control, "aria-label", control.title);
    });
    each(".nv-said", (said) => set(said, "role", "status"));
    // Or the notebook takes Enter and the arrow keys for itself.
    each("button, select, a, .noUi-handle", (key) => set(key, "data-lm-suppress-shortcuts", "true"));
  };

  // Each box is an Inbox, from controls.py.
  const write = (box, text) => {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const answer = async (box, id, deadline = Infinity) => {
    const alive = () => !box.closest(".jupyter-widgets-disconnected");
    while (alive() && !box.placeholder.startsWith(id) && Date.now() < deadline) {
      await new Promise((done) => setTimeout(done, 5));
    }
  };

  // Tell the kernel how many of the screen's pixels the picture spans, through a hidden box.
  const measure = (explorer) => {
    const box = explorer.querySelector(".nv-pixels input");
    const width = explorer.querySelector("img")?.getBoundingClientRect().width;
    const pixels = String(Math.ceil((width * devicePixelRatio) / 50) * 50);
    if (!box || !width || explorer.dataset.pixels === pixels) return;
    write(box, (explorer.dataset.pixels = pixels));
  };

  // See upload.py. As text, a piece of this many bytes is well under the server's limit.
  const PIECE = 2e6;
  const send = async (file, box) => {
    for (let start = 0; start === 0 || start < file.size; start += PIECE) {
      const reader = new FileReader();
      reader.readAsDataURL(file.slice(start, start + PIECE));
      await new Promise((done) => (reader.onloadend = done));
      const [id, data] = [String(Math.random()), reader.result.split(",")[1] ?? ""];
      write(box, JSON.stringify({ id, name: file.name, size: file.size, start, data }));
      await answer(box, id);
      if (box.placeholder !== id) return;
    }
  };
  const choose = (click) => {
    const box = click.target.closest?.(".nv-upload button")?.parentNode.querySelector(".nv-inbox input");
    if (!box) return;
    click.stopPropagation();
    const chooser = Object.assign(document.createElement("input"), { type: "file" });
    chooser.onchange = () => send(chooser.files[0], box);
    chooser.click();
  };
  addEventListener("click", choose, true);

  // While the kernel is busy, ipywidgets holds back a control's newest value, but not a click. So a
  // click waits for two round trips: one frees those values, and one brings back what they change.
  // Meanwhile the sliders stand still, or tomorrow's order would get ahead of today's click.
  const PATIENCE = 60_000; // milliseconds. A lost message must not lock the sliders for good
  const clicks = new WeakMap();
  const catchUp = async (explorer, box) => {
    const sliders = explorer.querySelectorAll(".widget-slider");
    const deadline = Date.now() + PATIENCE;
    sliders.forEach((slider) => (slider.inert = true));
    explorer.style.cursor = "progress";
    for (const id of [Math.random(), Math.random()].map(String)) {
      write(box, id);
      await answer(box, id, deadline);
    }
    sliders.forEach((slider) => (slider.inert = false));
    explorer.style.cursor = "";
  };
  const hold = (click) => {
    const target = click.target.closest?.(".widget-button, .nv-download");
    const explorer = target?.closest(".nv-explorer");
    const box = explorer?.querySelector(".nv-echo input");
    if (!box || !click.isTrusted) return;
    click.stopPropagation();
    click.preventDefault();
    // A row is removed by its place, which a waiting click may be about to change.
    if (target.matches(".nv-remove") && explorer.style.cursor) return;
    const place = target.parentNode; // a link is made anew when its content changes
    const release = async () => {
      await catchUp(explorer, box);
      (target.download ? place.querySelector(".nv-download") : target)?.click();
    };
    clicks.set(explorer, (clicks.get(explorer) ?? Promise.resolve()).then(release));
  };
  addEventListener("click", hold, true);

  let waiting = false;
  const look = () => {
    waiting = false;
    for (const explorer of document.querySelectorAll(".nv-explorer")) {
      mend(explorer);
      measure(explorer);
    }
  };
  // A few times a second is enough, and stays out of the way of a drag.
  const soon = () => {
    if (!waiting) setTimeout(look, 250);
    waiting = true;
  };
  new MutationObserver(soon).observe(document.body, { childList: true, subtree: true });
  addEventListener("resize", soon);
  look();
})();
