// What the tests use of the page's script, in functions that the browser runs.

declare class Run {
  constructor(lesson: Lesson, text: string);
  walks: Walk[];
}
