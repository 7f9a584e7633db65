// Lays out the nodes that the site makes of a question file. Nothing here knows the file's keys.
import { keyOf, make } from "./make.js";
import { pictureBoard, pictureChooser } from "./pictures.js";

// A longer list starts with its entries folded.
const FEW = 3;
const LONG_HELP = 30;

let boxes = 0;

/** `forms` takes what the lecturer does: type(change), reshape(change) and goToText(line). */
export function section(node, forms) {
  const id = `section-${node.label.toLowerCase()}`;
  return make("section", { id }, make("h2", {}, node.label), ...members({ ...node, path: [id] }, forms));
}

function draw(node, forms) {
  const element = { field, group, list, text }[node.type](node, forms);
  return placed(element, node);
}

/** Lets a problem, or a line of the text, find this element. */
function placed(element, node) {
  if (!node.do) element.dataset.path = keyOf(node.path);
  if (node.line) element.dataset.startsAt = node.line;
  return element;
}

function members(node, forms) {
  const grid = (nodes) => make("div", { className: "fields" }, ...nodes.map((each) => draw(each, forms)));
  const names = node.more.map(({ label }) => label.toLowerCase()).join(", ");
  const heading = node.path.length > 1 ? "More" : `More: ${names}`;
  const more = node.more.length && fold(keyOf(node.path, "more"), false, forms, [heading], grid(node.more));
  if (more) more.className = "more";
  return [grid(node.fields), more];
}

function fold(key, usuallyOpen, forms, heading, ...body) {
  const summary = make("summary", { dataset: { key: `${key}summary` } }, ...heading);
  return make("details", { open: forms.unfolded.get(key) ?? usuallyOpen, dataset: { fold: key } }, summary, ...body);
}

const faults = () => make("ul", { className: "errorlist", id: `box-${++boxes}-faults` });

function field(node, forms) {
  const [id, list] = [`box-${++boxes}`, faults()];
  const box = control(node);
  Object.assign(box, { id });
  box.dataset.key = keyOf(node.path, node.do ?? "");
  const help = node.help && make("div", { className: "help", id: `${id}-help` }, node.help);
  box.setAttribute("aria-describedby", `${list.id} ${help ? help.id : ""}`);
  listen(box, node, forms);
  const size = ["prose", "formula"].includes(node.control) || node.do || ["title", "tags"].includes(node.path.at(-1)) ? "broad" : node.help?.length > LONG_HELP ? "double" : "";
  const label = make("label", { htmlFor: id }, node.label);
  const values = node.path.join() === "statement" && valueButtons(box, forms.parameters);
  return make("div", { className: `field ${node.control} ${size}` }, label, box, list, values, help);
}

function control({ control: kind, value, placeholder = "", options }) {
  if (kind === "tick") return make("input", { type: "checkbox", checked: Boolean(value) });
  if (kind === "select") return make("select", {}, ...options.map(([key, words]) => new Option(words, key, false, key === value)));
  const exact = kind === "prose" ? {} : { spellcheck: false, autocapitalize: "off", autocomplete: "off" };
  if (kind === "line") return make("input", { type: "text", value, placeholder, ...exact });
  // For a browser that cannot fit a box to its words.
  const rows = value.split("\n").reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / 70)), 0);
  return make("textarea", { value, placeholder, rows: Math.max(rows, kind === "prose" ? 2 : 1), ...exact });
}

function listen(box, node, forms) {
  const change = () => ({ do: node.do ?? "set", path: node.path, value: valueIn(box, node) });
  if (node.do || node.reshapes) {
    box.addEventListener("change", () => forms.reshape(change()));
    return;
  }
  // An emptied box gives up its key only once it is left, so typing over a value keeps its place and its comment.
  box.addEventListener("input", () => change().value && forms.type(change()));
  box.addEventListener("change", () => change().value || forms.type(change()));
}

function valueIn(box, { split }) {
  if (box.type === "checkbox") return box.checked ? "true" : null;
  if (!split) return box.value.trim() || null;
  const items = box.value.split(split).map((item) => item.trim()).filter(Boolean);
  return items.length ? items : null;
}

function valueButtons(box, names) {
  const insert = (name) => () => {
    box.focus();
    box.setRangeText(`{${name}}`, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const buttons = names.map((name) => button(name, `Insert the value of ${name}`, insert(name)));
  return names.length && make("div", { className: "inserts" }, "Insert the value of", ...buttons);
}

function button(words, label, onclick, key) {
  return make("button", { type: "button", ariaLabel: label, onclick, dataset: key ? { key } : {} }, words);
}

function group(node, forms) {
  const tools = node.given && make("div", { className: "tools" }, remover(node, forms));
  const heading = [make("span", { className: "heading" }, node.label)];
  const element = fold(keyOf(node.path), node.given, forms, heading, helpFor(node), faults(), ...members(node, forms), tools);
  element.className = "entry broad";
  return element;
}

const remover = ({ path, label }, forms, focus) => button("Remove", `Remove ${label}`, () => forms.reshape({ do: "remove", path }, focus));

const helpFor = (node) => node.help && make("p", { className: "help" }, node.help);

function text(node, forms) {
  const words = node.known ? "This is written in the text." : "The forms do not know this key. It stays in the text.";
  const link = button("Go to it", `Go to ${node.label} in the text`, () => forms.goToText(node.line));
  link.className = "link";
  const said = make("p", { className: "help" }, `${words} `, link);
  return make("div", { className: "broad in-text" }, make("span", { className: "heading" }, node.label), said, faults());
}

function list(node, forms) {
  const entries = node.entries.map((each, index) => placed(entry(each, index, node, forms), each));
  const isPictures = node.path.at(-1) === "pictures";
  const adding = isPictures ? pictureChooser("Add a picture", node.path, forms, (file) => addPicture(file, node)) : adder(node, forms);
  // The section's heading says it already.
  const legend = make("legend", { className: ["parameters", "parts", "working"].includes(node.path.join()) ? "visually-hidden" : "" }, node.label);
  return make("fieldset", { className: "broad entries" }, legend, helpFor(node), ...entries, adding, faults());
}

const addPicture = (file, { path }) => ({ do: "add", path, value: { file } });

function adder(node, forms) {
  const { path, noun } = node;
  const key = keyOf(path, "add");
  if (noun === "label") return make("div", { className: "adding" }, button("Add a label", null, () => forms.addLabel(node, [50, 50]), key));
  if (node.sorts.length) {
    const sort = make("select", { ariaLabel: `Sort of ${noun} to add`, dataset: { key } }, ...node.sorts.map((each) => new Option(each)));
    return make("div", { className: "adding" }, sort, button("Add it", null, () => forms.reshape({ do: "add", path, name: sort.value })));
  }
  if (!node.named) return make("div", { className: "adding" }, button(`Add a ${noun}`, null, () => forms.reshape({ do: "add", path }), key));
  const add = (name) => forms.reshape({ do: "add", path, name });
  const owner = path.length > 1 ? ` of ${path.at(-2)}` : "";
  const placeholder = noun === "mistake" ? "A new mistake, in a few words" : `Name of a new ${noun}`;
  const row = nameRow({ ariaLabel: `Name of a new ${noun}${owner}`, placeholder }, key, `Add ${noun}`, add);
  if (noun === "part") row.append(...node.offers.map((step) => button(`Ask for ${step}`, null, () => add(step))));
  else offer(row.firstChild, node.offers);
  return row;
}

function offer(box, words) {
  if (!words.length) return;
  const offers = make("datalist", { id: `offers-${++boxes}` }, ...words.map((each) => new Option(each)));
  box.setAttribute("list", offers.id);
  box.after(offers);
}

function nameRow(properties, key, action, act) {
  const box = make("input", { type: "text", spellcheck: false, autocapitalize: "off", maxLength: 100, dataset: { key }, ...properties });
  const onsubmit = (event) => {
    event.preventDefault();
    act(box.value);
  };
  return make("form", { className: "adding", onsubmit }, box, make("button", {}, action));
}

function entry(node, index, owner, forms) {
  const body = members(node, forms);
  const first = body[0].querySelector(":is(input[type=text], textarea)");
  const brief = make("span", { className: "brief" });
  const showBrief = () => {
    const boxes = ["from", "to"].map((key) => body[0].querySelector(`[data-key="${CSS.escape(keyOf([...node.path, key]))}"]`));
    brief.textContent = boxes.every(Boolean) ? boxes.map((box) => box.value).join(" to ") : (first?.value ?? "").replaceAll("\n", ", ");
  };
  showBrief();
  body[0].addEventListener("input", showBrief);
  const value = make("span", { className: "value", dataset: { shows: node.shows } });
  const heading = [make("span", { className: "name" }, node.label), brief, value];
  const board = "file" in node && pictureBoard(node, forms);
  const isOpen = owner.entries.length <= FEW && owner.noun !== "figure";
  const element = fold(keyOf(node.path), isOpen, forms, heading, faults(), board, ...body, tools(node, index, owner, forms));
  element.className = `entry ${owner.noun}-entry`;
  if (owner.noun === "label") offer(first, forms.parameters.map((name) => `{${name}}`));
  return element;
}

function tools(node, index, owner, forms) {
  const { path, label } = node;
  const move = (way, by) => {
    // An entry without a name is known by its place, which is about to change.
    const after = owner.named ? path : [...owner.path, index + by];
    const act = () => forms.reshape({ do: way, path }, keyOf(after, way), keyOf(after));
    const element = button(way === "up" ? "Up" : "Down", `Move ${way}: ${label}`, act, keyOf(path, way));
    return owner.entries[index + by] ? element : Object.assign(element, { ariaDisabled: "true", onclick: null });
  };
  const rename = () => {
    const act = (name) => forms.reshape({ do: "rename", path, name });
    const naming = nameRow({ ariaLabel: `New name for ${label}`, value: label }, keyOf(path, "name"), "Rename everywhere", act);
    row.querySelector("form")?.remove();
    row.append(naming);
    naming.firstChild.select();
  };
  const row = make(
    "div",
    { className: "tools" },
    owner.named && button("Rename", `Rename ${label}`, rename),
    ...(owner.entries.length > 1 && owner.noun !== "label" ? [move("up", -1), move("down", 1)] : []),
    remover(node, forms, keyOf(owner.path, "add")),
  );
  return row;
}
