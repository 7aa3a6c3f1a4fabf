// What Jupyter leaves undone for a screen reader, and for a phone's narrow screen.

// Jupyter does not use the description that is stored with a picture.
function describePictures(cell) {
  cell.outputArea?.widgets.forEach((widget, i) => {
    const alt = cell.model.outputs.get(i)?.metadata["image/png"]?.alt;
    if (alt) widget.node.querySelector("img:not([alt])")?.setAttribute("alt", alt);
  });
}

export function tendOutputs({ content: notebook }) {
  const each = (selector, action) => notebook.node.querySelectorAll(selector).forEach(action);
  const tend = () => {
    notebook.widgets.forEach(describePictures);
    each(".cm-content:not([aria-label])", (editor) => (editor.ariaLabel = "The cell's text"));
    each("th:empty:not([role])", (corner) => (corner.role = "cell"));
  };
  let timer;
  const later = () => {
    clearTimeout(timer);
    timer = setTimeout(tend, 200); // not during a drag
  };
  new MutationObserver(later).observe(notebook.node, { childList: true, subtree: true });
  tend();
  notebook.node.addEventListener("click", ({ target }) => {
    if (target.matches(".jp-OutputArea img")) target.parentElement.classList.toggle("nv-large");
  });
}
