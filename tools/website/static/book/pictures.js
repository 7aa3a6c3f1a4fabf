// Pictures that follow a slider, and that stack their panels or enlarge on a phone. Tables that fit.
"use strict";
{
  const { root, make, button, said, each } = globalThis.nvPage;
  const PHONE = matchMedia("(max-width: 600px)");
  const SMALLEST_TABLE = 0.72;
  const NEAR = { rootMargin: "600px" };

  // Puts a canvas in the place of a still, and returns a function that shows an image on it.
  const stage = (still, cuts) => {
    const canvas = make("canvas", { role: "img", ariaLabel: still.alt });
    const view = make("div", { className: "nv-view" });
    let shown = still;
    const paint = (image = shown) => {
      shown = image;
      const { naturalWidth: width, naturalHeight: height } = image;
      if (!width) return;
      const edges = [0, ...(PHONE.matches ? cuts : []), 1].map((edge) => Math.round(edge * width));
      const widths = edges.slice(1).map((edge, i) => edge - edges[i]);
      const size = { width: Math.max(...widths), height: height * widths.length };
      if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
      const pen = canvas.getContext("2d");
      widths.forEach((w, i) => pen.drawImage(image, edges[i], 0, w, height, 0, i * height, w, height));
      if (!canvas.isConnected) view.append(canvas);
    };
    const enlarge = button("Enlarge", () => {
      const isLarge = view.classList.toggle("nv-large");
      enlarge.textContent = isLarge ? "Fit to the screen" : "Enlarge";
      view.tabIndex = isLarge ? 0 : -1;
    });
    enlarge.className = "nv-enlarge";
    still.before(view, enlarge);
    view.append(still);
    view.style.setProperty("--panels", cuts.length + 1);
    if (cuts.length) {
      PHONE.addEventListener("change", () => paint());
      still.decode().then(() => paint(), () => {}); // a still that fails shows its alt text
    }
    return { view, paint };
  };

  const control = ({ label, stops, start, isMenu }) => {
    const input = isMenu
      ? make("select", {}, ...stops.map((stop, i) => new Option(stop, i)))
      : make("input", { type: "range", max: stops.length - 1 });
    const reading = make("b", { ariaHidden: "true" });
    const set = (index) => {
      input.value = index;
      if (!isMenu) input.ariaValueText = reading.textContent = stops[index];
    };
    set(start);
    input.oninput = () => set(input.value);
    const field = make("label", {}, make("span", {}, label), reading, input);
    return { field, input, size: stops.length };
  };

  // The figures change only with their picture, so that the two always agree.
  const follow = (place, { view, paint }, { controls, frames }) => {
    const [made, figures, notice] = [controls.map(control), place.firstElementChild, said("nv-notice")];
    const wanted = () => made.reduce((index, { input, size }) => index * size + +input.value, 0);
    const images = [];
    const show = () => {
      const index = wanted();
      const image = (images[index] ??= load(index));
      const isReady = image.complete && image.naturalWidth > 0;
      view.parentElement.classList.toggle("nv-waiting", !isReady);
      if (!isReady) return;
      paint(image);
      view.classList.toggle("nv-refused", frames[index].refused);
      figures.innerHTML = frames[index].figures;
      if (notice.textContent) notice.textContent = "";
    };
    const load = (index) =>
      make("img", {
        src: new URL(`_static/frames/${frames[index].file}`, root),
        onload: () => index === wanted() && show(),
        onerror() {
          images[index] = null;
          if (index !== wanted()) return;
          notice.textContent = "This picture did not load. Move the control to try again.";
        },
      });
    const fields = made.map(({ field }) => field);
    view.before(make("div", { className: "nv-controls", oninput: show }, ...fields), notice);
    const watch = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watch.disconnect();
      images[wanted()] ??= load(wanted());
      frames.forEach((_, index) => (images[index] ??= load(index)));
    }, NEAR);
    watch.observe(view);
  };

  // A formula cannot wrap. So a table that is too wide shrinks, and scrolls only if that fails.
  const fit = (table) => {
    table.style.zoom = 1;
    const share = table.parentElement.clientWidth / table.offsetWidth;
    if (share < 1) table.style.zoom = Math.max(SMALLEST_TABLE, share - 0.02);
  };
  const fitTables = () => document.querySelectorAll("article table").forEach(fit);
  for (const corner of document.querySelectorAll("th")) {
    if (!corner.textContent.trim()) corner.role = "cell"; // it heads nothing
  }
  addEventListener("resize", fitTables);
  addEventListener("toggle", fitTables, true); // a folded table may have had no width
  addEventListener("load", async () => {
    await globalThis.MathJax?.startup?.promise;
    await document.fonts.ready;
    fitTables();
  });

  each(".nv-picture", (place, facts) => {
    const shown = stage(place.parentElement.previousElementSibling, facts.cuts);
    if (facts.frames) follow(place, shown, facts);
  });
}
