// The notebook on this page: running it, stopping it, and ending its Python when nobody uses it.
const IDLE = 30 * 60_000; // milliseconds out of sight, after which Python is ended
const PAUSE = 300; // milliseconds without typing, after which the notebook is saved
const OTHER_TAB = 2000; // milliseconds to wait for a page that is closing
const TRY_KEEPING = `
try:
    print("kept" if __import__("os").listdir("/drive/notebooks") else "not kept")
except OSError:
    print("not kept")`;

// A save that starts during another, such as an autosave, takes that one for a change on disk.
function saveInTurn(context) {
  const save = context.save.bind(context);
  let last = Promise.resolve();
  context.save = () => (last = last.then(save, save));
}

export class Lesson {
  isKept = Boolean(navigator.serviceWorker); // whether Python can save. Each run tries it
  held = null; // why the lesson is not running: "twice", "unfinished", "stopped" or "idle"
  download = {}; // how many parts have `arrived` and are `wanted`, or that the last was `missed`
  #attempt = null; // the run that is waiting for Python
  #hasStarted = false;
  #unfinished; // the key that marks a run as under way

  constructor(path) {
    this.path = path;
    this.#unfinished = `nvlib unfinished ${location.pathname} ${path}`;
  }

  // Two tabs that both ran a notebook would each save over the other.
  async claim() {
    const isMine = await new Promise((answer) => {
      if (!navigator.locks) return answer(true);
      const hold = () => new Promise(() => answer(true));
      const signal = AbortSignal.timeout(OTHER_TAB);
      navigator.locks.request(location.pathname + this.path, { signal }, hold).catch(() => answer(false));
    });
    if (!isMine) this.held = "twice";
    return isMine;
  }

  open(panel) {
    this.panel = panel;
    saveInTurn(panel.context);
    let timer, typing;
    for (const kind of ["input", "keyup", "paste", "cut"]) {
      const saveSoon = () => {
        clearTimeout(typing);
        typing = setTimeout(() => this.save(), PAUSE);
      };
      panel.node.addEventListener(kind, saveSoon, true);
    }
    const watchUse = () => {
      clearTimeout(timer);
      if (!document.hidden) return;
      this.save();
      timer = setTimeout(() => this.#endIfIdle(), IDLE);
    };
    document.addEventListener("visibilitychange", watchUse);
    watchUse();
    // An endless loop that floods the page must not start again by itself.
    if (sessionStorage.getItem(this.#unfinished)) this.held ??= "unfinished";
    if (!this.held) this.run();
  }

  get state() {
    if (!this.panel) return "loading";
    if (this.download.arrived < this.download.wanted) return "downloading";
    if (this.#attempt) return "starting";
    if (!this.#kernel) return this.held === "idle" ? "idle" : "ended";
    const isRunning = (cell) => cell.model.executionState === "running";
    if (this.panel.content.widgets.some(isRunning)) {
      this.held = null;
      return "running";
    }
    if (this.#kernel.status === "busy") return "busy";
    return this.held ?? (this.download.missed ? "missed" : "ready");
  }

  get #kernel() {
    return this.panel.sessionContext.session?.kernel;
  }

  async run() {
    const attempt = (this.#attempt = {});
    const session = this.panel.sessionContext;
    this.held = null;
    this.download.missed = false;
    try {
      if (!this.#hasStarted) await session.ready;
      this.#hasStarted = true;
      if (!this.#kernel) await session.changeKernel({ name: "python" });
      await this.#kernel.info;
    } catch (error) {
      console.warn(error); // Python was ended or restarted meanwhile
      return;
    } finally {
      if (this.#attempt === attempt) this.#attempt = null;
    }
    sessionStorage.setItem(this.#unfinished, "yes");
    await this.#runInPlace().catch(console.warn);
    sessionStorage.removeItem(this.#unfinished);
    await Promise.all([this.save(), this.#tryKeeping().catch(console.warn)]);
  }

  async #tryKeeping() {
    const request = this.#kernel.requestExecute({ code: TRY_KEEPING, store_history: false });
    request.onIOPub = ({ content }) => {
      if (content.text?.includes("kept")) this.isKept = !content.text.includes("not kept");
    };
    await request.done;
  }

  // Jupyter's own command would take the reader to the last cell.
  async #runInPlace() {
    const notebook = this.panel.content;
    const { activeCellIndex, mode } = notebook;
    notebook.scrollToItem = async () => {};
    const ran = window.jupyterapp.commands.execute("notebook:run-all-cells", { activate: false });
    Object.assign(notebook, { activeCellIndex, mode });
    delete notebook.scrollToItem;
    await ran;
  }

  // Python in a browser cannot be interrupted, so it is started anew.
  async stop() {
    await this.panel.sessionContext.restartKernel();
    for (const cell of this.panel.content.widgets) {
      if (cell.model.executionState === "running") cell.model.executionState = "idle";
    }
    this.held = "stopped";
  }

  async save() {
    if (this.panel.context.model.dirty) await this.panel.context.save();
  }

  async #endIfIdle() {
    if (!this.isKept || ["running", "busy"].includes(this.state)) return;
    await this.save();
    this.held = "idle";
    await this.panel.sessionContext.shutdown();
  }
}
