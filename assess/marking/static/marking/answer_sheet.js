// Shows one written answer: its typing, and its pages, which the marker may turn.

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const pictures = new Map();
const KEPT = 24;

/** A page is fetched once, and may be fetched before it is wanted. */
export function fetchPage(src) {
  if (!pictures.has(src)) {
    pictures.set(src, element("img", { src }));
    pictures.get(src).addEventListener("error", () => pictures.delete(src));
  }
  if (pictures.size > KEPT) pictures.delete(pictures.keys().next().value);
  return pictures.get(src) ?? element("img", { src });
}

/** `turns` are quarter turns, clockwise. */
export function sheetOf(answer, turns = 0) {
  const pages = element("div", { className: "handwriting" });
  for (const [place, src] of answer.pages.entries()) {
    const picture = Object.assign(fetchPage(src), { alt: `Handwritten page ${place + 1}` });
    pages.appendChild(element("a", { href: src, target: "_blank" })).append(turns && picture.naturalWidth ? turned(picture, turns) : picture);
  }
  const typed = answer.typed ? [element("div", { className: "typed", textContent: answer.typed })] : [];
  return [...typed, pages];
}

function turned(picture, turns) {
  const { naturalWidth: width, naturalHeight: height } = picture;
  const canvas = element("canvas", turns % 2 ? { width: height, height: width } : { width, height });
  const pen = canvas.getContext("2d");
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.rotate((turns * Math.PI) / 2);
  pen.drawImage(picture, -width / 2, -height / 2);
  return Object.assign(canvas, { role: "img", ariaLabel: picture.alt });
}
