// One automaton's picture: its colours at each step, and panning and zooming.

/** Screen pixels for each of the picture's: the most when it fits, and the least that is legible. */
const LARGEST_FIT = 2.2;
const LEGIBLE = 0.7;

class Figure {
  /**
   * @param {HTMLElement} content The inside of a panel.
   * @param {string} markup An SVG made by lexgen, with users' text escaped.
   * @param {(state: number) => void} onPick
   */
  constructor(content, markup, onPick) {
    content.innerHTML = markup;
    this.svg = /** @type {SVGSVGElement} */ (content.querySelector("svg"));
    this.states = [.../** @type {NodeListOf<SVGGElement>} */ (content.querySelectorAll(".state"))];
    this.edges = [.../** @type {NodeListOf<SVGGElement>} */ (content.querySelectorAll(".edge"))];
    const { width, height } = this.svg.viewBox.baseVal;
    this.size = { width, height };
    /** The point in the middle of the panel, and the magnification beyond what fits. */
    this.camera = { x: width / 2, y: height / 2, zoom: 1 };
    /** Until the user moves the camera, it closes in on each step of a picture too large to read. */
    this.isAutomatic = true;
    /** @type {number | undefined} */
    this.focus = undefined;
    this.listen(onPick);
    new ResizeObserver(() => this.follow()).observe(this.svg);
  }

  /**
   * @param {View} view
   * @returns {void}
   */
  show(view) {
    this.states.forEach((element, state) => dress(element, "state", view.state?.(state)));
    for (const element of this.edges) {
      dress(element, "edge", view.edge?.(Number(element.dataset.from ?? -1), Number(element.dataset.to)));
    }
    this.focus = view.focus;
    this.follow();
  }

  /** @returns {number} The scale at which the whole picture fits. */
  fittingScale() {
    const { clientWidth, clientHeight } = this.svg;
    return Math.min(clientWidth / this.size.width, clientHeight / this.size.height, LARGEST_FIT);
  }

  /** @returns {number} */
  scale() {
    return this.fittingScale() * this.camera.zoom;
  }

  /** @returns {void} */
  follow() {
    if (!this.fittingScale()) return;
    const circle = this.focus === undefined ? null : this.states[this.focus]?.querySelector("circle");
    if (this.isAutomatic) {
      this.camera.zoom = circle && this.fittingScale() < 0.55 * LEGIBLE ? LEGIBLE / this.fittingScale() : 1;
      if (this.camera.zoom === 1) return this.moveTo(this.size.width / 2, this.size.height / 2);
    }
    const { x, y, zoom } = this.camera;
    if (!circle || zoom <= 1) return this.moveTo(x, y);
    /** @type {(middle: number, target: number, pixels: number, side: number) => number} */
    const toward = (middle, target, pixels, side) => {
      const half = pixels / this.scale() / 2;
      if (2 * half >= side) return side / 2;
      return Math.max(half, Math.min(side - half, Math.abs(target - middle) < 0.6 * half ? middle : target));
    };
    this.moveTo(
      toward(x, circle.cx.baseVal.value, this.svg.clientWidth, this.size.width),
      toward(y, circle.cy.baseVal.value, this.svg.clientHeight, this.size.height),
    );
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {void}
   */
  moveTo(x, y) {
    const { camera, svg, size } = this;
    camera.x = Math.max(0, Math.min(size.width, x));
    camera.y = Math.max(0, Math.min(size.height, y));
    const [width, height] = [svg.clientWidth / this.scale(), svg.clientHeight / this.scale()];
    svg.setAttribute("viewBox", `${camera.x - width / 2} ${camera.y - height / 2} ${width} ${height}`);
    svg.classList.toggle("zoomed", camera.zoom > 1 && !this.isAutomatic);
  }

  /**
   * Zooms so that the point under `pointer`, or else the middle, stays where it is.
   * @param {number} factor
   * @param {{clientX: number, clientY: number}} [pointer]
   * @returns {void}
   */
  zoom(factor, pointer) {
    const { camera } = this;
    const box = this.svg.getBoundingClientRect();
    const right = pointer ? pointer.clientX - box.left - box.width / 2 : 0;
    const down = pointer ? pointer.clientY - box.top - box.height / 2 : 0;
    const before = this.scale();
    this.isAutomatic = false;
    camera.zoom = Math.max(0.5, Math.min(6 / this.fittingScale(), camera.zoom * factor));
    const shift = 1 / before - 1 / this.scale();
    this.moveTo(camera.x + right * shift, camera.y + down * shift);
  }

  /** @returns {void} */
  fit() {
    this.isAutomatic = false;
    this.camera.zoom = 1;
    this.moveTo(this.size.width / 2, this.size.height / 2);
  }

  /**
   * One pointer pans, two pinch, and one that hardly moves picks a state.
   * @param {(state: number) => void} onPick
   * @returns {void}
   */
  listen(onPick) {
    /** @type {Map<number, PointerEvent>} */
    const pointers = new Map();
    let travelled = 0;
    /** @type {(a: PointerEvent, b: PointerEvent) => number} */
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    this.svg.addEventListener("pointerdown", (event) => {
      travelled = 0;
      pointers.set(event.pointerId, event);
      this.svg.setPointerCapture(event.pointerId);
    });
    this.svg.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      pointers.set(event.pointerId, event);
      travelled += apart(before, event);
      const other = [...pointers.values()].find((pointer) => pointer !== event);
      if (other) return this.zoom(apart(event, other) / Math.max(1, apart(before, other)), other);
      if (travelled < 5) return;
      this.isAutomatic = false;
      const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
      this.moveTo(this.camera.x - right / this.scale(), this.camera.y - down / this.scale());
    });
    this.svg.addEventListener("pointerup", (event) => {
      pointers.delete(event.pointerId);
      const under = document.elementFromPoint(event.clientX, event.clientY)?.closest(".state");
      if (under instanceof SVGElement && travelled < 5) onPick(Number(under.dataset.state));
    });
    this.svg.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    this.svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), event);
    }, { passive: false });
  }
}
