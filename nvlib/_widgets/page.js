// What ipywidgets has no setting for: controls' names and keys, the screen's density, large uploads.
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

  // Tell the kernel how many of the screen's pixels the picture spans, through a hidden box.
  const measure = (explorer) => {
    const box = explorer.querySelector(".nv-pixels input");
    const width = explorer.querySelector("img")?.getBoundingClientRect().width;
    const pixels = String(Math.ceil((width * devicePixelRatio) / 50) * 50);
    if (!box || !width || explorer.dataset.pixels === pixels) return;
    box.value = explorer.dataset.pixels = pixels;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };

  // See upload.py. As text, a piece of this many bytes is well under the server's limit.
  const PIECE = 2e6;
  const send = async (file, box) => {
    for (let start = 0; start === 0 || start < file.size; start += PIECE) {
      const reader = new FileReader();
      reader.readAsDataURL(file.slice(start, start + PIECE));
      await new Promise((done) => (reader.onloadend = done));
      const [id, data] = [String(Math.random()), reader.result.split(",")[1] ?? ""];
      box.value = JSON.stringify({ id, name: file.name, size: file.size, start, data });
      box.dispatchEvent(new Event("input", { bubbles: true }));
      while (!box.disabled && !box.placeholder.startsWith(id)) {
        await new Promise((done) => setTimeout(done, 20));
      }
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
