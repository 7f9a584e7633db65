/** An element with these properties. Children that are text stay text, and false ones are left out. */
export function make(tag, { dataset = {}, ...properties } = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.dataset, dataset);
  element.append(...children.filter(Boolean));
  return element;
}

/** Names a place in the file, or one of the controls that belong to it. */
export const keyOf = (path, control = "") => `${JSON.stringify(path)}${control}`;
