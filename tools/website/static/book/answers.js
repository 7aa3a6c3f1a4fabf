// The exercises' boxes, the practice problems, and progress in the contents.
"use strict";
{
  const { root, make, button, said, each, recall, keep } = globalThis.nvPage;
  const SIGNS = { right: "✓", wrong: "→", unanswered: "○" };

  // A form with a box for each label. It calls `onChange(texts, isRight)` as the reader works.
  const answerForm = (marking, labels, kept, onChange) => {
    const boxes = labels.map((_, i) =>
      make("input", { value: kept?.[i] ?? "", autocomplete: "off", spellcheck: false }),
    );
    const texts = () => boxes.map((box) => box.value);
    const verdict = said("nv-verdict");
    const mark = (ifBlank) => {
      const { status, message } = globalThis.nvJudge(marking, texts());
      const words = message || ifBlank;
      verdict.dataset.status = status;
      verdict.textContent = words && `${SIGNS[status]} ${words}`;
      return status === "right";
    };
    const fields = labels.map((label, i) => make("label", {}, make("span", {}, label), boxes[i]));
    const form = make("form", { className: "nv-form" }, ...fields, make("button", {}, "Check"));
    form.append(verdict);
    form.oninput = () => {
      verdict.textContent = ""; // it spoke of another figure
      onChange(texts(), false);
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      onChange(texts(), mark(`Type a number in ${boxes.length > 1 ? "each" : "the"} box.`));
      verdict.scrollIntoView({ block: "nearest" });
    };
    mark("");
    return form;
  };

  const showProgress = () => {
    for (const link of document.querySelectorAll(".bd-docs-nav a.reference")) {
      const names = globalThis.nvExercises[link.pathname.slice(root.pathname.length)] ?? [];
      const right = names.filter((name) => recall(`exercise ${name}`).wasRight).length;
      link.querySelector(".nv-progress")?.remove();
      const words = `${right === names.length ? "✓ " : ""}${right} of ${names.length} right`;
      if (right) link.append(" ", make("span", { className: "nv-progress" }, words));
    }
  };

  const startExercise = (place, exercise) => {
    const name = `exercise ${exercise.name}`;
    const onChange = (texts, isRight) => {
      keep(name, { texts, wasRight: isRight || recall(name).wasRight }, place);
      showProgress();
    };
    place.append(answerForm(exercise, exercise.parts, recall(name).texts, onChange));
  };

  const solutionTable = (steps) => {
    const row = (tag, texts) => make("tr", {}, ...texts.map((text) => make(tag, {}, text)));
    const rows = steps.map((step) => row("td", Object.values(step.solution)));
    const head = row("th", Object.keys(steps[0].solution));
    return make("table", { className: "nv-table" }, head, ...rows);
  };

  // Each problem's work is kept under its own name. `trail` lists the problems that were shown.
  const startPractice = (place, kinds) => {
    const problems = new Map(
      Object.entries(kinds).flatMap(([kind, some]) =>
        some.map((problem, i) => [`practice ${kind} ${i + 1}`, { kind, ...problem }]),
      ),
    );
    const trail = (recall("practice").trail ?? []).filter((name) => problems.has(name));
    const menu = make("select", {}, ...["Any", ...Object.keys(kinds)].map((k) => new Option(k)));
    const [text, sheet, solution, tally] = [said(""), make("div"), make("div"), said("nv-tally")];
    const note = (name, change) => keep(name, { ...recall(name), ...change }, place);

    const showEnd = (isOpen) => {
      solution.replaceChildren(isOpen ? solutionTable(problems.get(trail.at(-1)).steps) : "");
      const solved = [...problems.keys()].filter((name) => recall(name).end === "solved").length;
      tally.textContent = `Solved without the solution: ${solved}.`;
    };
    const end = (how) => {
      note(trail.at(-1), { end: recall(trail.at(-1)).end ?? how });
      showEnd(true);
    };
    const show = () => {
      const name = trail.at(-1);
      const { kind, steps, text: words } = problems.get(name);
      const typed = steps.map((_, i) => recall(name).typed?.[i] ?? [""]);
      const isSolved = () =>
        steps.every((step, i) => globalThis.nvJudge(step, typed[i]).status === "right");
      const forms = steps.map((step, i) =>
        answerForm(step, [step.label], typed[i], (texts, isRight) => {
          typed[i] = texts;
          note(name, { typed });
          if (isRight && isSolved()) end("solved");
          else if (isRight) forms[i + 1]?.elements[0].focus();
        }),
      );
      if (menu.value !== "Any") menu.value = kind;
      text.textContent = words;
      sheet.replaceChildren(...forms);
      undo.disabled = trail.length < 2;
      if (!recall(name).end && isSolved()) end("solved"); // the last step was never entered
      showEnd(recall(name).end);
    };
    const go = () => {
      note("practice", { trail: trail.slice(-problems.size), kind: menu.value });
      show();
    };
    // Problems that were never shown come first. After those, the one shown longest ago.
    const next = () => {
      const names = [...problems.keys()].filter((name) =>
        ["Any", problems.get(name).kind].includes(menu.value),
      );
      const oldest = Math.min(...names.map((name) => trail.lastIndexOf(name)));
      const pool = names.filter((name) => trail.lastIndexOf(name) === oldest);
      trail.push(pool[Math.floor(Math.random() * pool.length)]);
      go();
      text.scrollIntoView({ block: "nearest" });
    };
    const undo = button("Undo", () => {
      trail.pop();
      go();
    });

    const tools = [button("New problem", next), button("Show the solution", () => end("seen"))];
    const kindField = make("label", {}, make("span", {}, "Kind of problem"), menu);
    place.prepend(make("div", { className: "nv-form" }, kindField), text, sheet);
    sheet.after(make("div", { className: "nv-form" }, ...tools, undo), solution, tally);
    menu.value = recall("practice").kind in kinds ? recall("practice").kind : "Any";
    menu.onchange = next;
    if (!trail.length) trail.push(problems.keys().next().value);
    show();
  };

  each(".nv-exercise", startExercise);
  each(".nv-practice", startPractice);
  showProgress();
  addEventListener("storage", showProgress);
  addEventListener("pageshow", showProgress);
}
