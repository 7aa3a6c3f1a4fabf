// What ipywidgets has no setting for: controls' names and keys, and the screen's density.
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
    each("input[title], textarea[title], button.nv-remove", (control) => {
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
