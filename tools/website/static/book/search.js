// Sphinx's search, with one result for each lesson, and excerpts that read as prose.
/* global Search */
"use strict";
if (typeof Search !== "undefined") {
  const { make } = globalThis.nvPage;
  const [BEFORE, LENGTH] = [80, 240]; // characters
  const ALIKE = 0.7; // the share of their pairs of letters that two spellings have in common
  const SYMBOLS = { Phi: "Φ", varphi: "φ", sigma: "σ", mu: "μ", le: "≤", ge: "≥", times: "×", ast: "*" };
  const { _performSearch: find, _parseQuery: parse, query: show } = Search;

  const pairs = (text) => {
    const letters = ` ${text.toLowerCase().replace(/[^\p{L}\d]/gu, "")} `;
    return [...letters.slice(1)].map((letter, i) => letters[i] + letter);
  };
  const likeness = (a, b) => a.filter((pair) => b.includes(pair)).length / Math.max(a.length, b.length);

  // The standard term that a plural or a slip of the thumb stands for.
  const nearestTerm = (query) => {
    const terms = Object.entries(Search._index.indexentries).filter(([, places]) => places[0][2]);
    const scored = terms.map(([term]) => [likeness(pairs(query), pairs(term)), term]);
    const [score, term] = scored.sort((a, b) => b[0] - a[0])[0];
    return score >= ALIKE ? term : null;
  };

  // A result is [page, title, anchor, description, score, file, kind], and the best comes last.
  // The term's lesson leads, and then headings. A Python name leads only if it was typed as one.
  Search._performSearch = (query, ...rest) => {
    const [results, term] = [find(query, ...rest), nearestTerm(query)];
    const ofKind = (kind, some = results) => some.filter((result) => result[6] === kind);
    const taught = ofKind("index", term ? find(...parse(term)) : []).filter((result) => result[4] === 100);
    const pages = [...ofKind("text"), ...ofKind("title"), ...taught];
    const best = pages.filter(([page], i) => i === pages.findLastIndex(([other]) => other === page));
    return /[_.]\w/.test(query) ? [...best, ...ofKind("object")] : [...ofKind("object"), ...best];
  };

  // Or every s on the page would be marked, for (s, S).
  Search._parseQuery = (query) => {
    const parsed = parse(query);
    parsed[3] = new Set([...parsed[3]].filter((word) => word.length > 2));
    localStorage.setItem("sphinx_highlight_terms", [...parsed[3]].join(" "));
    return parsed;
  };

  Search.query = (query) => {
    show(query);
    if (Search.output.children.length) return;
    const glossary = make("a", { href: "notebooks/glossary.html" }, "the glossary");
    Search.status.replaceChildren("Nothing was found. Try fewer words, or look in ", glossary, ".");
  };

  // A formula keeps its letters and figures, unless it needs typesetting.
  const plain = (formula) => {
    const text = formula.trim().slice(2, -2).replace(/\\([a-z]+)/gi, (all, name) => SYMBOLS[name] ?? all);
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
