// A picture in the forms: choosing its file, and placing its labels by pointer or keyboard.
import { keyOf, make } from "./make.js";

// In per cent of the picture.
const STRIDE = 1;
const LONG_STRIDE = 5;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const within = (share) => Math.round(10 * Math.min(100, Math.max(0, share))) / 10;

/** `changeFor` gives the change that puts the uploaded file's name into the text. */
export function pictureChooser(words, path, forms, changeFor) {
  const input = make("input", { type: "file", accept: ".png,.jpg,.jpeg,.svg", dataset: { key: keyOf(path, "add") } });
  input.className = "visually-hidden";
  input.addEventListener("change", async () => {
    if (input.files[0]) await forms.upload(input.files[0], path, changeFor);
    input.value = "";
  });
  const label = make("label", { className: "button" }, words, input);
  return make("div", { className: "adding" }, label, make("span", { className: "help" }, "PNG, JPEG or SVG"));
}

export function pictureBoard(picture, forms) {
  const path = [...picture.path, "file"];
  const replacing = pictureChooser("Change the picture", path, forms, (value) => ({ do: "set", path, value }));
  const labels = picture.fields.find((node) => node.path.at(-1) === "labels");
  const src = forms.pictures[picture.file];
  if (!src || !labels?.entries) return replacing;
  const image = make("img", { src, alt: "The picture", draggable: false });
  const pointedAt = ({ clientX, clientY }) => {
    const { left, top, width, height } = image.getBoundingClientRect();
    return [(100 * (clientX - left)) / width, (100 * (clientY - top)) / height];
  };
  image.addEventListener("click", (event) => forms.addLabel(labels, pointedAt(event).map(within)));
  const handles = labels.entries.map((label) => handle(label, pointedAt, forms));
  return make("div", {}, make("div", { className: "picture-board" }, image, ...handles), replacing);
}

function handle(label, pointedAt, forms) {
  const element = make("button", { type: "button", dataset: { labelOf: keyOf([...label.path, "text"]) } });
  let at;
  let grip = null;
  const show = (place) => {
    at = place.map(within);
    Object.assign(element.style, { left: `${at[0]}%`, top: `${at[1]}%` });
    element.title = `${label.label}, ${at[0]}% across and ${at[1]}% down. The arrow keys move it.`;
  };
  const keep = () => forms.type({ do: "set", path: [...label.path, "at"], value: at.map(String) });
  show([0, 1].map((axis) => Number(label.at?.[axis] ?? 50) || 0));
  element.addEventListener("pointerdown", (event) => {
    grip = pointedAt(event).map((share, axis) => share - at[axis]);
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => grip && show(pointedAt(event).map((share, axis) => share - grip[axis])));
  element.addEventListener("lostpointercapture", () => {
    grip = null;
    keep();
  });
  element.addEventListener("keydown", (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    show(at.map((share, axis) => share + ARROWS[event.key][axis] * (event.shiftKey ? LONG_STRIDE : STRIDE)));
    keep();
  });
  return element;
}
