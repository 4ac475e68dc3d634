// The pictures as other programs read them: SVG in the browser's fonts, and DOT in Graphviz.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { lesson, lexgen, runningExample } from "./support.js";

const SUBJECTS = [["(a|b)*abb"], [String.raw`[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?`], ["--file", runningExample]];

/**
 * @typedef {{label: string, shape: string}} Node
 * @typedef {{_ldraw_?: {op: string, text: string}[]}} Edge
 * @param {string[]} args
 * @returns {{objects: Node[], edges: Edge[], rankdir: string, _subgraph_cnt: number}}
 */
function graphviz(...args) {
  const input = lexgen("explain", "--format", "dot", ...args);
  const { status, stdout, stderr } = spawnSync("dot", ["-Tjson"], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

test("no label overlaps another, and no edge crosses a state", async () => {
  for (const subject of SUBJECTS) {
    const page = await lesson(subject, {}, "svg");
    const { texts, clashes } = await page.evaluate(() => {
      const texts = [...document.querySelectorAll("text")].map((text) => text.getBoundingClientRect());
      /** @type {(a: DOMRect, b: DOMRect) => boolean} */
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      /** @type {{x: number, y: number}[]} */
      const clashes = texts.filter((text, index) => texts.slice(0, index).some((other) => overlap(text, other)));
      for (const path of document.querySelectorAll("path")) {
        const circles = [...path.parentNode.parentNode.querySelectorAll("circle")];
        for (let along = 2; along < path.getTotalLength() - 2; along += 4) {
          const point = path.getPointAtLength(along);
          if (circles.some((circle) => circle.isPointInFill(point))) clashes.push(point);
        }
      }
      return { texts: texts.length, clashes: clashes.map(({ x, y }) => [x, y]) };
    });
    assert.ok(texts > 50);
    assert.deepEqual(clashes, [], subject.join(" "));
  }
});

test("Graphviz finds the states that the JSON has, from left to right", () => {
  for (const subject of SUBJECTS) {
    /** @type {{states: {name: string, accept: boolean}[]}} */
    const { states } = JSON.parse(lexgen("explain", "--format", "json", ...subject)).minimal;
    const { objects, rankdir } = graphviz("--stage", "minimal", ...subject);
    const drawn = objects.filter((node) => node.shape !== "plain").map((node) => [node.label, node.shape === "doublecircle"]);
    assert.deepEqual(drawn, states.map((state) => [state.name, state.accept]));
    assert.equal(rankdir, "LR");
    assert.equal(graphviz(...subject)._subgraph_cnt, 3);
  }
});

test("Graphviz draws users' text as it was written", () => {
  const { edges } = graphviz("--stage", "minimal", String.raw`"\\%<&\|\n[\\N][{}]`);
  const drawn = edges.flatMap((edge) => edge._ldraw_ ?? []).filter((step) => step.op === "T").map((step) => step.text);
  assert.deepEqual(drawn.sort(), ['"', "\\", "%", "<", "&", "|", "\\n", "[N\\\\]", "[{}]"].sort());
});
