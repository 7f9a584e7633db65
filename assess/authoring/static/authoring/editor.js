// Joins the forms and the Ace editor to the draft and the preview.
import { completer } from "./completion.js";
import { Draft } from "./draft.js";
import { Forms } from "./forms.js";
import { Preview } from "./preview.js";

const byId = (id) => document.getElementById(id);
const urls = byId("panes").dataset;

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
  show: (values) => forms.show(values),
  flag(problems) {
    forms.flag(problems);
    for (const marker of markers) editor.session.removeMarker(marker);
    const rows = problems.filter(({ line }) => line).map(({ line }) => line - 1);
    markers = rows.map((row) => editor.session.addMarker(new ace.Range(row, 0, row, Infinity), "faulty-line", "fullLine"));
  },
  goTo: (line, where) => (inForms() ? forms.goTo(line, where) : goToText(line)),
};

const inForms = () => byId("panes").dataset.view === "forms";

/** The address remembers the view, so that reloading the page keeps it. */
async function showView(view) {
  byId("panes").dataset.view = view;
  for (const each of document.querySelectorAll("[data-shows-view]")) each.ariaPressed = each.dataset.showsView === view;
  history.replaceState(null, "", view === "text" ? "?text" : location.pathname);
  if (view === "forms") return forms.refresh();
  // Typing must wait until the text has all that was done in the forms.
  editor.setReadOnly(!draft.isSettled);
  await draft.settled();
  editor.setReadOnly(false);
  editor.resize(true);
  return true;
}

async function goToText(line) {
  await showView("text");
  editor.gotoLine(line ?? 1, Infinity, false);
  editor.scrollToLine((line ?? 1) - 1, true, false);
  editor.focus();
  byId("source").scrollIntoView({ block: "nearest" });
}

const draft = new Draft(text, urls);
const preview = new Preview(text, urls);
const forms = new Forms(text, draft, urls, goToText);
editor.on("change", () => {
  draft.changed();
  preview.edited();
  // One change of the text may come in two halves.
  if (inForms()) queueMicrotask(() => forms.refresh());
});
// Each change from the forms is undone by itself.
draft.addEventListener("writing", () => editor.session.markUndoGroup());
for (const each of document.querySelectorAll("[data-shows-view]")) each.addEventListener("click", () => showView(each.dataset.showsView));
for (const action of ["undo", "redo"]) {
  byId(action).addEventListener("click", () => draft.settled().then(() => editor[action]()));
}

const offers = completer(JSON.parse(byId("vocabulary").textContent));
editor.setOptions({ enableBasicAutocompletion: [offers], enableLiveAutocompletion: true, liveAutocompletionThreshold: 2 });
// Enter starts a new line unless an offer has been chosen. Ace forgets this whenever offers are asked for.
editor.on("change", () => Object.assign(ace.require("ace/autocomplete").Autocomplete.for(editor), { autoSelect: false }));
editor.commands.addCommand({ name: "save", bindKey: { win: "Ctrl-S", mac: "Command-S" }, exec: () => draft.save() });

byId("publish").addEventListener("click", async (event) => {
  event.preventDefault();
  if (await draft.save()) location.assign(byId("publish").href);
});
byId("discard").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await draft.save()) byId("discard").submit();
});
byId("download").addEventListener("click", async () => {
  // Only the site has the pictures. The text alone must be to hand even when the site is not.
  if ((await draft.flush()) && /\bpictures:/.test(text.get())) {
    byId("downloading").elements.source.value = text.get();
    return byId("downloading").submit();
  }
  const href = URL.createObjectURL(new Blob([text.get()], { type: "application/yaml" }));
  const download = `${text.get().match(/^id: *([\w-]+)/m)?.[1] ?? "question"}.yaml`;
  Object.assign(document.createElement("a"), { href, download }).click();
});

const line = location.hash.match(/^#line-(\d+)$/)?.[1];
if (line) goToText(Number(line));
else showView(location.search === "?text" ? "text" : "forms");
preview.showing.now();
draft.recover();
