// Practice mode: the student gives the next subset before the page shows it.

class Quiz {
  /**
   * @param {() => void} onChange The states in the answer have changed.
   * @param {(wasRight: boolean) => void} onDone
   */
  constructor(onChange, onDone) {
    this.form = the("#quiz", HTMLFormElement);
    this.field = the("#answer", HTMLInputElement);
    this.feedback = the("#feedback", HTMLElement);
    /** @type {Question | null} */
    this.question = null;
    /** @type {string[]} The names of the NFA's states. */
    this.names = [];
    this.onChange = onChange;
    this.field.oninput = onChange;
    the("#reveal", HTMLButtonElement).onclick = () => onDone(false);
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.feedback.textContent = this.fault();
      if (!this.feedback.textContent) onDone(true);
    };
  }

  /**
   * @param {Question | null} question `null` puts the form away.
   * @param {string[]} names
   * @returns {void}
   */
  ask(question, names) {
    this.question = question;
    this.names = names;
    this.field.value = this.feedback.textContent = "";
    this.form.hidden = !question;
    document.body.classList.toggle("asking", !!question);
    // On a touch screen the keyboard would cover the picture, where states can be tapped instead.
    if (!question) this.field.blur();
    else if (matchMedia("(hover: hover)").matches) this.field.focus({ preventScroll: true });
  }

  /**
   * A name may hold commas or spaces itself, so the longest name that fits is taken.
   * @returns {{states: Set<number>, unknown: string[]}}
   */
  answer() {
    const known = [...this.names].sort((a, b) => b.length - a.length).map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const words = this.field.value.match(new RegExp(`(?:${known.join("|")})(?![^\\s,;}])|[^\\s,;{}∅]+`, "g")) ?? [];
    const states = new Set(words.map((word) => this.names.indexOf(word)).filter((state) => state >= 0));
    return { states, unknown: words.filter((word) => !this.names.includes(word)) };
  }

  /**
   * @param {number} state
   * @returns {void}
   */
  toggle(state) {
    if (!this.question) return;
    const { states } = this.answer();
    if (!states.delete(state)) states.add(state);
    this.field.value = [...states].sort((a, b) => a - b).map((member) => this.names[member]).join(" ");
    this.onChange();
  }

  /** @returns {string} A hint that does not give the answer away, or nothing if it is right. */
  fault() {
    const { states, unknown } = this.answer();
    const { subset = [], moved = [] } = this.question ?? {};
    if (unknown.length) return `The NFA has no state ${unknown[0]}.`;
    const extra = [...states].find((state) => !subset.includes(state));
    if (extra !== undefined) return `State ${this.names[extra]} cannot be reached this way.`;
    const missing = subset.filter((state) => !states.has(state));
    if (!missing.length) return "";
    const hint = missing.some((state) => moved.includes(state)) ? "Check where each state moves first." : "Follow the ε edges too.";
    return `${missing.length} ${missing.length === 1 ? "state is" : "states are"} missing. ${hint}`;
  }

  /** @returns {Frame | undefined} The question, with the states of the answer lit. */
  frame() {
    if (!this.question) return undefined;
    const { frame } = this.question;
    const { states } = this.answer();
    return { ...frame, nfa: { ...frame.nfa, state: (state) => ({ ...frame.nfa?.state?.(state), to: states.has(state) }) } };
  }
}
