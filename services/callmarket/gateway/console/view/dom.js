// Pages as plain descriptions, and the least change that makes the document match one.
// Strings only ever become text nodes and attribute values, so nothing is parsed as markup.

const SVG = "http://www.w3.org/2000/svg";
const drawn = new WeakMap();

/** `h("td.price.bid", {title}, ...children)`. Children that are null or false are left out. */
export function h(selector, props, ...children) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, props?.class].filter(Boolean).join(" ");
  return {
    tag,
    props: { ...props, class: names || null },
    children: children.flat(Infinity).filter((child) => child || child === 0),
  };
}

/** Children are matched by `key`, or else by their place among those of the same tag. */
export function patchChildren(parent, children) {
  const before = drawn.get(parent)?.nodes ?? new Map();
  const nodes = new Map();
  const counts = new Map();
  const pairs = children.map((child) => {
    const kind = `${child.tag ?? "#text"} ${child.props?.key ?? ""}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    const key = `${counts.get(kind)} ${kind}`;
    nodes.set(key, before.get(key) ?? create(parent, child));
    return [nodes.get(key), child];
  });
  for (const [key, node] of before) if (!nodes.has(key)) node.remove();
  let next = parent.firstChild;
  for (const [node, child] of pairs) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
    patch(node, child);
  }
  drawn.set(parent, { ...drawn.get(parent), nodes });
}

function create(parent, child) {
  if (!child.tag) return document.createTextNode("");
  const isSvg = child.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

function patch(node, child) {
  if (!child.tag) {
    if (node.data !== String(child)) node.data = child;
    return;
  }
  const before = drawn.get(node)?.props ?? {};
  // Children first, since a select takes its value from among them.
  patchChildren(node, child.children);
  drawn.get(node).props = child.props;
  for (const name of Object.keys({ ...before, ...child.props })) {
    const value = child.props[name];
    if (name === "value" || name === "checked") {
      if (node[name] !== value) node[name] = value;
    } else if (value !== before[name]) set(node, name, value);
  }
}

function set(node, name, value) {
  if (name === "key") return;
  // A handler that happened to return false would cancel the event.
  if (name.startsWith("on")) node[name] = value ? (event) => void value(event) : null;
  // The content security policy forbids the style attribute, and allows this.
  else if (name.startsWith("--")) node.style.setProperty(name, value);
  else if (value == null || value === false) node.removeAttribute(name);
  else node.setAttribute(name, value === true ? "" : value);
}
