// The playground's editor. The server makes a lesson of its text, and the address keeps its state.

/** How long typing must rest before the server is asked, and before the address changes. */
const TYPING_MS = 250;

/** Links are kept for years. One with another version is refused rather than misread. */
const LINK_VERSION = "1";

class Editor {
  /**
   * @param {Example[]} examples
   * @param {Player} player
   */
  constructor(examples, player) {
    this.examples = examples;
    this.player = player;
    this.source = the("#source", HTMLTextAreaElement);
    this.kind = the("#kind", HTMLSelectElement);
    this.dead = the("#dead", HTMLInputElement);
    this.marks = the("#marks", HTMLElement);
    /** @type {{chapter: string | null, step: number} | undefined} Where the next lesson opens. */
    this.opening = undefined;
    this.isWaiting = false;
    this.timers = { typing: 0, address: 0 };
    the("#editor", HTMLElement).hidden = false;
    this.listen();
    this.readAddress();
  }

  /** @returns {void} */
  listen() {
    const menu = the("#examples", HTMLSelectElement);
    menu.append(...this.examples.map(({ name }) => make("option", {}, [name])));
    menu.onchange = () => {
      this.open(this.examples[menu.selectedIndex - 1], { chapter: null, step: Infinity });
      menu.selectedIndex = 0;
      menu.blur();
    };
    this.source.oninput = () => {
      this.showProblems([]);
      clearTimeout(this.timers.typing);
      this.timers.typing = setTimeout(() => this.update(), TYPING_MS);
    };
    this.source.onkeydown = (event) => {
      if (event.key === "Enter" && this.kind.value === "regex") event.preventDefault();
    };
    this.source.onscroll = () => this.marks.scrollTo(this.source.scrollLeft, this.source.scrollTop);
    this.kind.onchange = this.dead.onchange = () => this.update();
    this.player.onMove = () => this.writeAddress();
    addEventListener("hashchange", () => this.readAddress());
  }

  /**
   * @param {{kind: string, text: string, input: string}} content
   * @param {Editor["opening"]} opening
   * @returns {void}
   */
  open({ kind, text, input }, opening) {
    this.kind.value = kind;
    this.kind.value ||= "regex";
    this.source.value = text;
    this.player.input.value = input;
    this.opening = opening;
    this.update();
  }

  /** @returns {void} */
  readAddress() {
    const link = new URLSearchParams(location.hash.slice(1));
    const text = link.get("text");
    clearTimeout(this.timers.address);
    if ((link.get("v") ?? LINK_VERSION) !== LINK_VERSION) {
      this.source.value = text ?? "";
      return this.show(failure("This link was made by a later version of lexgen."));
    }
    if (text === null) return this.open(this.examples[0], { chapter: null, step: Infinity });
    this.player.practice.checked = link.get("practice") === "1";
    this.dead.checked = link.get("dead") === "1";
    const opening = { chapter: link.get("chapter"), step: Math.trunc(Number(link.get("step"))) || 0 };
    this.open({ kind: link.get("kind") ?? "regex", text, input: link.get("input") ?? "" }, opening);
  }

  /** @returns {void} Browsers refuse many changes of address in a short time, so this waits. */
  writeAddress() {
    clearTimeout(this.timers.address);
    this.timers.address = setTimeout(() => {
      const { chapter, index, input, practice } = this.player;
      const link = new URLSearchParams({
        v: LINK_VERSION,
        kind: this.kind.value,
        text: this.source.value,
        input: input.value,
        dead: this.dead.checked ? "1" : "0",
        practice: practice.checked ? "1" : "0",
        chapter,
        step: String(index),
      });
      history.replaceState(null, "", `#${link}`);
    }, TYPING_MS);
  }

  /** @returns {string} */
  question() {
    return JSON.stringify({ kind: this.kind.value, text: this.source.value, dead: this.dead.checked });
  }

  /** @returns {Promise<void>} One question is out at a time, so that slow ones cannot pile up. */
  async update() {
    document.body.classList.toggle("file", this.kind.value !== "regex");
    if (this.isWaiting) return;
    this.isWaiting = true;
    document.body.ariaBusy = "true";
    const question = this.question();
    const answer = await askServer(question);
    this.isWaiting = false;
    if (question !== this.question()) return this.update();
    this.show(answer);
    this.writeAddress();
    document.body.ariaBusy = "false";
  }

  /**
   * An edit shows the end of the chapter, where its whole effect can be seen, unless that would
   * give away the answers in practice mode.
   * @param {Answer} answer
   * @returns {void}
   */
  show({ lesson, problems }) {
    this.showProblems(problems);
    the("#lesson", HTMLElement).classList.toggle("stale", !lesson);
    if (!lesson) return;
    const afterEdit = this.player.practice.checked ? { chapter: "dfa", step: 0 } : { chapter: this.player.chapter, step: Infinity };
    const { chapter, step } = this.opening ?? afterEdit;
    this.opening = undefined;
    this.player.load(lesson, chapter, step);
  }

  /**
   * The marks are in a copy of the text that lies behind the editor.
   * @param {Problem[]} problems
   * @returns {void}
   */
  showProblems(problems) {
    // The blanks give a mark at the very end something to cover, and make up for scroll bars.
    const text = `${this.source.value}    \n\n`;
    let done = 0;
    this.marks.replaceChildren();
    const placed = problems.flatMap(({ span, error }) => (span ? [{ ...span, error }] : []));
    for (const { start, end, error } of placed.sort((a, b) => a.start - b.start)) {
      if (start < done) continue;
      const marked = text.slice(start, Math.max(end, start + 1));
      this.marks.append(text.slice(done, start), make("mark", { className: error ? "error" : "" }, [marked]));
      done = start + marked.length;
    }
    this.marks.append(text.slice(done));
    this.marks.scrollTo(this.source.scrollLeft, this.source.scrollTop);
    this.source.ariaInvalid = String(problems.some((problem) => problem.error));
    the("#problems", HTMLElement).replaceChildren(...problems.map((problem) => this.listItem(problem)));
  }

  /**
   * @param {Problem} problem
   * @returns {HTMLElement}
   */
  listItem({ error, message, help, span }) {
    const line = span && this.kind.value !== "regex" ? `Line ${this.source.value.slice(0, span.start).split("\n").length}: ` : "";
    const onclick = () => {
      if (span) this.source.setSelectionRange(span.start, span.end);
      this.source.focus();
    };
    return make("li", { className: error ? "error" : "", onclick }, [line + message, make("small", {}, [help ?? ""])]);
  }
}

/**
 * @param {string} body
 * @returns {Promise<Answer>}
 */
async function askServer(body) {
  try {
    const response = await fetch("/lesson", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    return response.ok ? await response.json() : failure(await response.text());
  } catch {
    return failure("The server does not answer. Start it again with `lexgen playground`.");
  }
}

/**
 * @param {string} message
 * @returns {Answer}
 */
function failure(message) {
  return { lesson: null, problems: [{ error: true, message, help: null, span: null }] };
}
