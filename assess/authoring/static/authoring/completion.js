// What the text editor offers to complete: the schema's keys and choices, the question's names, and the functions.

const NAMED = ["parameters", "symbols", "working"];
// A comment, a quoted text, a key, a dash, a bracket or comma, or any other word.
const TOKEN = /#.*|"[^"]*"|'[^']*'|([^\s:,{}[\]'"#][^:,{}[\]#]*?):(?=\s|$)|-(?=\s|$)|[{}[\],]|[^\s{}[\],]+/g;

export function completer({ schema, functions }) {
  const ways = (each) => {
    const further = [...(each.anyOf ?? []), ...(each.oneOf ?? [])];
    if (each.$ref) further.push(schema.$defs[each.$ref.split("/").at(-1)]);
    return [each, ...further.flatMap(ways)];
  };
  const inside = (way, key) => {
    const named = [way.properties?.[key], way.additionalProperties, ...Object.values(way.patternProperties ?? {})];
    return (key === 0 ? [way.items] : named).filter((each) => each instanceof Object).flatMap(ways);
  };
  const waysAt = (path) => path.reduce((found, key) => found.flatMap((way) => inside(way, key)), [schema]);

  return {
    getCompletions(_editor, session, { row, column }, _prefix, give) {
      const lines = session.getDocument().getAllLines();
      const { path, wantsKey, inComment } = scan([...lines.slice(0, row), lines[row].slice(0, column)]);
      const found = waysAt(path);
      const keys = found.flatMap((way) => Object.entries(way.properties ?? {}));
      if (inComment) return give(null, []);
      if (wantsKey && (keys.length || !found.some((way) => way.type?.includes("string")))) {
        return give(null, keys.map(([key, { description }]) => ({ caption: key, value: `${key}: `, meta: "key", docText: description })));
      }
      const choices = found.flatMap((way) => way.enum ?? (way.type === "boolean" ? ["true", "false"] : []));
      if (choices.length) return give(null, choices.map((value) => ({ value, meta: "choice" })));
      const isFormula = found.some((way) => way.format === "formula" || (Array.isArray(way.type) && way.type.includes("array")));
      const isValue = /\{[^{}]*$/.test(lines[row].slice(0, column)) || ["step", "in_terms_of"].includes(path[2]);
      const names = scan(lines).names.map(([value, meta]) => ({ value, meta, score: 2 }));
      const calls = Object.entries(functions).map(([name, takes]) => ({ caption: name, value: `${name}(`, meta: "function", docText: `${name}(${takes})` }));
      return give(null, isFormula ? [...names, ...calls] : isValue ? names : []);
    },
  };
}

/** Follows the indentation and the brackets, since a text that is being typed can seldom be parsed. */
function scan(lines) {
  let [open, wantsKey, inComment] = [[], true, false];
  const names = [];
  const path = () => open.filter((each) => "key" in each).map((each) => each.key);
  const bracket = () => open.findLast((each) => each.bracket)?.bracket;
  lines.forEach((line, row) => {
    const indent = line.search(/\S|$/);
    if (!line.trim() && row < lines.length - 1) return;
    const isItem = /^\s*-(\s|$)/.test(line);
    const outside = open.findIndex((each) => each.column > indent || (each.column === indent && (each.key === 0 || !isItem)));
    if (outside >= 0) open = open.slice(0, outside);
    inComment = false;
    // Words that run on from the line above.
    if (open.at(-1)?.hasWords && !bracket()) {
      wantsKey = false;
      return;
    }
    wantsKey = bracket() ? wantsKey : true;
    for (const { 0: token, 1: key, index } of line.matchAll(TOKEN)) {
      const column = bracket() ? -1 : index;
      const startsValue = !open.at(-1)?.hasWords;
      if (token.startsWith("#")) inComment = true;
      else if (key && wantsKey) {
        if (path().length === 1 && NAMED.includes(path()[0])) names.push([key, path()[0] === "working" ? "step" : path()[0].slice(0, -1)]);
        open.push({ key, column });
        wantsKey = false;
      } else if (token === "-" && wantsKey && !bracket()) open.push({ key: 0, column });
      else if ("{[".includes(token) && startsValue) {
        open.push({ bracket: token, column: -1 }, ...(token === "[" ? [{ key: 0, column: -1 }] : []));
        wantsKey = token === "{";
      } else if (",]}".includes(token) && bracket()) {
        open = open.slice(0, open.findLastIndex((each) => each.bracket) + (token === ","));
        wantsKey = token === "," && bracket() === "{";
        if (token === "," && !wantsKey) open.push({ key: 0, column: -1 });
      } else if (!wantsKey && open.length) open.at(-1).hasWords = true;
    }
  });
  return { path: path(), wantsKey, inComment, names };
}
