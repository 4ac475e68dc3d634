// The panels of one lesson, and how a frame is put on them.

/** @type {Record<ChapterKey, string[]>} */
const PANELS = {
  nfa: ["tree", "nfa"],
  dfa: ["nfa", "dfa", "dtran"],
  minimal: ["dfa", "dtran", "minimal", "final"],
  run: ["nfa", "dfa", "dtran"],
};

/** A set may have thousands of states, and only its first lines are in sight. */
const MOST_BREAKS = 500;

class Panels {
  /**
   * @param {Lesson} lesson
   * @param {(state: number) => void} onPick A state of the NFA was clicked.
   */
  constructor(lesson, onPick) {
    this.grid = the("#panels", HTMLElement);
    this.grid.querySelectorAll(".tools").forEach((tools) => tools.remove());
    this.grid.querySelectorAll(".content").forEach((content) => content.replaceChildren());
    this.tree = (lesson.tree ?? ["Too large to show."]).map((line) => make("div", {}, [line]));
    contentOf("tree").append(...this.tree);
    /** @type {Record<Stage, (Figure | PagedTable)[]>} All that shows each automaton. */
    this.parts = {
      nfa: picture("nfa", lesson.nfa, onPick),
      dfa: [...picture("dfa", lesson.dfa, () => {}), dfaTable(contentOf("dtran"), lesson, "dfa")],
      minimal: [...picture("minimal", lesson.minimal, () => {}), dfaTable(contentOf("final"), lesson, "minimal")],
    };
    const { table } = lesson.nfa;
    if (table) this.parts.nfa.push(new PagedTable(contentOf("nfa"), table.heading, table.rows.length, (row) => table.rows[row], 1));
    const [nfa] = this.parts.nfa;
    this.grid.classList.toggle("tall", nfa instanceof Figure && nfa.size.height > 0.6 * nfa.size.width);
  }

  /**
   * @param {ChapterKey} chapter
   * @param {Frame} frame
   * @returns {void}
   */
  show(chapter, frame) {
    this.grid.dataset.chapter = chapter;
    for (const panel of this.grid.querySelectorAll("section")) {
      panel.hidden = !PANELS[chapter].includes(panel.id);
      panel.classList.toggle("waiting", ["minimal", "final"].includes(panel.id) && !frame.minimal);
    }
    // A long set may break after a comma, so that it need not break within a number.
    const pieces = frame.text.split(/(?<=,)(?=\S)/, MOST_BREAKS);
    const rest = frame.text.slice(pieces.join("").length);
    the("#sentence", HTMLElement).replaceChildren(...pieces.flatMap((piece) => [piece, make("wbr")]), rest);
    this.showTape(frame.tape ?? []);
    for (const stage of /** @type {Stage[]} */ (["nfa", "dfa", "minimal"])) {
      this.parts[stage].forEach((part) => part.show(frame[stage] ?? {}));
    }
    this.tree.forEach((line, node) => dress(line, "", { to: node === frame.node }));
    if (frame.node != null) bringIntoSight(contentOf("tree"), this.tree[frame.node]);
  }

  /**
   * @param {NonNullable<Frame["tape"]>} cells
   * @returns {void}
   */
  showTape(cells) {
    const tape = the("#tape", HTMLElement);
    tape.hidden = !cells.length;
    tape.replaceChildren(...cells.map(({ symbol, look }) => {
      const cell = make("span", {}, [symbol]);
      dress(cell, "", look);
      return cell;
    }));
    const head = tape.querySelector(".head");
    if (head) bringIntoSight(tape, head);
  }
}

/**
 * @param {string} panel
 * @returns {HTMLElement}
 */
function contentOf(panel) {
  return the(`#${panel} .content`, HTMLElement);
}

/**
 * Fills a panel with a picture and its buttons, or says why there is none.
 * @param {Stage} stage
 * @param {Picture} automaton
 * @param {(state: number) => void} onPick
 * @returns {Figure[]}
 */
function picture(stage, { svg, tooLarge }, onPick) {
  if (svg === null) {
    contentOf(stage).append(make("p", {}, [tooLarge ?? ""]));
    return [];
  }
  const [panel, figure] = [the(`#${stage}`, HTMLElement), new Figure(contentOf(stage), svg, onPick)];
  /** @type {(text: string, title: string, onclick: () => void) => HTMLElement} */
  const button = (text, title, onclick) => make("button", { title, ariaLabel: title, onclick }, [text]);
  panel.append(make("div", { className: "tools" }, [
    button("−", "Zoom out", () => figure.zoom(1 / 1.4)),
    button("+", "Zoom in", () => figure.zoom(1.4)),
    button("Fit", "Show the whole picture", () => figure.fit()),
    button("⤢", "Fill the window, or go back", () => panel.classList.toggle("enlarged")),
  ]));
  return [figure];
}
