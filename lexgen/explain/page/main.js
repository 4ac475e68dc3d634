// Starts the page: as a lone lesson, or as the playground.

/** @returns {void} */
function main() {
  const { classList } = document.documentElement;
  classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  the("#theme", HTMLElement).onclick = () => classList.toggle("dark");

  /** @type {{lesson: Lesson} | {examples: Example[]}} */
  const data = JSON.parse(the("#data", HTMLScriptElement).text);
  const player = new Player();
  if ("lesson" in data) player.load(data.lesson, data.lesson.opensAt, 0);
  else new Editor(data.examples, player);
}

main();
