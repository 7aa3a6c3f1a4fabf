// Reads and marks typed figures as nvlib does. A test holds the two equal.
"use strict";
{
  const LARGEST = 1e50;
  const CURRENCY = String.raw`(?:[A-Z]{0,2}\$|[€£¥₹₩₽₺¢]|EUR|USD|GBP|CHF|CAD|AUD|kr\.?|zł|Fr\.)`;
  const DRESSING = new RegExp(String.raw`^([-+]?)\s*${CURRENCY}\s*|\s*${CURRENCY}$`, "g");

  const pattern = (point, group) => {
    const marks = `[${group}' ]`;
    const whole = String.raw`\d+|[1-9]\d{0,2}(?:${marks}\d{3})+|[1-9]\d?(?:${marks}\d\d)+${marks}\d{3}`;
    const digits = String.raw`(?:${whole})(?:[${point}]\d*)?|[${point}]\d+`;
    return new RegExp(String.raw`^[-+]?(?:${digits})(?:[eE][-+]?\d{1,3})?$`);
  };
  const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };

  const parseNumber = (typed, decimal) => {
    let text = typed.replace(/[−–]/g, "-").replace(/’/g, "'").replace(/[\xa0\u202f\u2009]/g, " ");
    text = text.trim().replace(/^\((.*)\)$/, "-$1"); // how accountants write a negative
    text = text.replace(DRESSING, "$1").replace(/^(.*\d)-$/, "-$1");
    if (!PATTERNS[decimal].test(text)) return null;
    const value = Number(text.replace(decimal === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", "."));
    return Math.abs(value) <= LARGEST ? value : null;
  };

  // Where either decimal mark makes sense, as in 1,250, take the one nearer the right answer.
  const typedFigure = (typed, right) => {
    const text = typed.trim();
    const [top, ...bottom] = text.replace(/%$/, "").split("/");
    const readings = [".", ","].flatMap((decimal) => {
      const above = parseNumber(top, decimal);
      const below = bottom.length ? parseNumber(bottom.join("/"), decimal) : 1;
      return above !== null && below ? [above / below / (text.endsWith("%") ? 100 : 1)] : [];
    });
    return readings.sort((a, b) => Math.abs(a - right) - Math.abs(b - right))[0] ?? null;
  };

  const wrong = (message) => ({ status: "wrong", message: message.trim() });

  // `texts` has what is typed in each of the exercise's boxes.
  globalThis.nvJudge = ({ right, tolerance, nudge, mistakes, parts }, texts) => {
    if (texts.some((text) => !text.trim())) return { status: "unanswered", message: "" };
    const given = texts.map((text, i) => typedFigure(text, right[i]));
    if (given.includes(null)) return wrong("Type a number, such as 1250 or 0.75.");
    const fits = ({ figures, scale }) =>
      given.every((figure, i) => Math.abs(figure / scale - figures[i]) <= tolerance);
    if (fits({ figures: right, scale: 1 })) return { status: "right", message: "That is right." };
    const fitting = mistakes.filter(fits); // a figure that fits two mistakes points to neither
    if (fitting.length === 1) return wrong(`Not yet. ${fitting[0].hint}`);
    const isRight = (i) => Math.abs(given[i] - right[i]) <= tolerance;
    const praise = given.map((_, i) => (isRight(i) ? `“${parts[i]}” is right. ` : ""));
    return wrong(`Not yet. ${praise.join("")}${nudge}`);
  };
}
