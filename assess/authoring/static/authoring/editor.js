// Joins the Ace editor to the draft and the preview.
import { Draft } from "./draft.js";
import { Preview } from "./preview.js";

const byId = (id) => document.getElementById(id);

// The content security policy forbids the styles that Ace would inject, and its workers.
ace.config.set("useStrictCSP", true);
const editor = ace.edit("source", {
  value: JSON.parse(byId("draft-source").textContent),
  useWorker: false,
  mode: "ace/mode/yaml",
  newLineMode: "unix",
  tabSize: 2,
  wrap: true,
  showPrintMargin: false,
  showFoldWidgets: false,
  behavioursEnabled: false,
  scrollPastEnd: 0.3,
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "The question file",
});
editor.session.getUndoManager().reset();
editor.renderer.setScrollMargin(8, 8);
new ResizeObserver(() => editor.resize()).observe(byId("source"));

let markers = [];
const text = {
  get: () => editor.getValue(),
  // Only the stretch that differs is replaced, so the caret stays and one undo takes it back.
  set(value) {
    const [old, lines] = [editor.getValue(), editor.session.doc];
    let [start, tail] = [0, 0];
    const shorter = Math.min(old.length, value.length);
    while (start < shorter && old[start] === value[start]) start += 1;
    while (tail < shorter - start && old.at(-1 - tail) === value.at(-1 - tail)) tail += 1;
    const range = ace.Range.fromPoints(lines.indexToPosition(start), lines.indexToPosition(old.length - tail));
    if (old !== value) editor.session.replace(range, value.slice(start, value.length - tail));
  },
  flag(problems) {
    for (const marker of markers) editor.session.removeMarker(marker);
    const rows = problems.filter(({ line }) => line).map(({ line }) => line - 1);
    markers = rows.map((row) => editor.session.addMarker(new ace.Range(row, 0, row, Infinity), "faulty-line", "fullLine"));
  },
  goTo(line) {
    editor.gotoLine(line, Infinity, false);
    editor.scrollToLine(line - 1, true, false);
    editor.focus();
    byId("source").scrollIntoView({ block: "nearest" });
  },
};

const draft = new Draft(text, byId("panes").dataset);
const preview = new Preview(text, byId("panes").dataset);
editor.on("change", () => {
  draft.changed();
  preview.edited();
});
editor.commands.addCommand({ name: "save", bindKey: { win: "Ctrl-S", mac: "Command-S" }, exec: () => draft.save() });

byId("publish").addEventListener("click", async (event) => {
  event.preventDefault();
  if (await draft.save()) location.assign(byId("publish").href);
});
byId("discard").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await draft.save()) byId("discard").submit();
});
byId("download").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([text.get()], { type: "application/yaml" }));
  const download = `${text.get().match(/^id: *([\w-]+)/m)?.[1] ?? "question"}.yaml`;
  Object.assign(document.createElement("a"), { href, download }).click();
});

const line = location.hash.match(/^#line-(\d+)$/)?.[1];
if (line) text.goTo(Number(line));
preview.showing.now();
draft.recover();
