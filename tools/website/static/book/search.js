// Sphinx's search, with one result for each lesson, and excerpts that read as prose.
/* global Search */
"use strict";
if (typeof Search !== "undefined") {
  const { make } = globalThis.nvPage;
  const [BEFORE, LENGTH] = [80, 240]; // characters
  const find = Search._performSearch;

  // The best result comes last. A Python name leads only if it was typed as one.
  Search._performSearch = (query, ...rest) => {
    const results = find(query, ...rest);
    const names = results.filter((result) => result[6] === "object");
    const pages = results.filter((result) => result[6] !== "object");
    const best = pages.filter(([page], i) => i === pages.findLastIndex(([other]) => other === page));
    return /[_.]\w/.test(query) ? [...best, ...names] : [...names, ...best];
  };

  // A formula keeps its letters and figures, unless it needs typesetting.
  const plain = (formula) => {
    const text = formula.trim().slice(2, -2);
    return text.includes("\\") ? "…" : text.replace(/[{}_]|\^(?=\*)/g, "");
  };

  Search.makeSearchSummary = (html, words, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const math of page.querySelectorAll(".math")) math.replaceWith(plain(math.textContent));
    const start = page.getElementById(anchor.slice(1));
    const isAfterStart = (part) =>
      !start || part === start || start.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
    const texts = [...page.querySelectorAll("article :is(p, tr):not(td *, th *, details *, .cell *, .nv-live)")]
      .filter(isAfterStart)
      .map((part) => part.textContent.replace(/\s+/g, " ").trim());
    const places = (text) => [...words].map((word) => text.toLowerCase().indexOf(word)).filter((at) => at >= 0);
    const most = Math.max(...texts.map((text) => places(text).length));
    const text = texts.find((one) => places(one).length === most) ?? "";
    const from = most > 0 ? text.lastIndexOf(" ", Math.min(...places(text)) - BEFORE) + 1 : 0;
    const excerpt = text.slice(from, from + LENGTH) + (text.length > from + LENGTH ? "…" : "");
    return make("p", { className: "context" }, from ? "…" : "", excerpt);
  };
}
